package org.extsa.internal.corpus.work;

import org.extsa.internal.io.bytes.FileOutput;

/** Two buffers that go on in files when they are full. The first is the larger. */
public record Spills(FileOutput first, FileOutput second) {}
