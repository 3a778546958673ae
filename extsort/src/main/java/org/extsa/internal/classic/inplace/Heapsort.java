package org.extsa.internal.classic.inplace;

import org.extsa.internal.classic.common.Heartbeat;

/** A sort without recursion, of whatever lies in numbered slots. */
abstract class Heapsort {
  abstract boolean less(int left, int right);

  abstract void swap(int left, int right);

  final void sort(int size, Heartbeat heartbeat) {
    for (int root = size / 2 - 1; root >= 0; root--) {
      sink(root, size);
    }
    for (int last = size - 1; last > 0; last--) {
      heartbeat.beat(Integer.SIZE);
      swap(0, last);
      sink(0, last);
    }
  }

  private void sink(int root, int size) {
    for (int node = root, child; node < size / 2; node = child) {
      child = 2 * node + 1;
      child += child + 1 < size && less(child, child + 1) ? 1 : 0;
      if (!less(node, child)) {
        return;
      }
      swap(node, child);
    }
  }
}
