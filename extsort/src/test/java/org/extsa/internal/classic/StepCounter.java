package org.extsa.internal.classic;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.function.ToLongFunction;
import org.extsa.Algorithm;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Loads the product's classes anew, rewritten to count their steps: each branch, and each element
 * of a bulk fill or copy. So no loop can hide, and the product holds no counting code.
 */
public final class StepCounter extends ClassLoader {
  private static final String SELF = StepCounter.class.getName().replace('.', '/');

  private static long steps;

  private StepCounter() {
    super(StepCounter.class.getClassLoader());
  }

  /** Returns what counts the steps of sorting a text. For one thread. */
  static ToLongFunction<int[]> of(Algorithm algorithm) throws ReflectiveOperationException {
    Class<?> counted = new StepCounter().loadClass(Algorithm.class.getName());
    Object constant = counted.getField(algorithm.name()).get(null);
    Method sort = counted.getMethod("sort", int[].class);
    return text -> {
      steps = 0;
      try {
        sort.invoke(constant, (Object) text);
      } catch (ReflectiveOperationException e) {
        throw new AssertionError(e);
      }
      return steps;
    };
  }

  public static void step() {
    steps++;
  }

  public static void fill(int[] array, int from, int to, int value) {
    steps += to - from;
    Arrays.fill(array, from, to, value);
  }

  public static void fill(int[] array, int value) {
    fill(array, 0, array.length, value);
  }

  public static void arraycopy(Object source, int from, Object target, int to, int length) {
    steps += length;
    System.arraycopy(source, from, target, to, length);
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (!name.startsWith("org.extsa.") || name.equals(StepCounter.class.getName())) {
      return super.loadClass(name, resolve);
    }
    Class<?> loaded = findLoadedClass(name);
    if (loaded != null) {
      return loaded;
    }
    try (InputStream original = getResourceAsStream(name.replace('.', '/') + ".class")) {
      ClassWriter writer = new ClassWriter(0);
      new ClassReader(original).accept(new Rewriting(writer), 0);
      byte[] bytes = writer.toByteArray();
      return defineClass(name, bytes, 0, bytes.length);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }

  private static final class Rewriting extends ClassVisitor {
    Rewriting(ClassVisitor next) {
      super(Opcodes.ASM9, next);
    }

    @Override
    public MethodVisitor visitMethod(
        int access, String name, String type, String signature, String[] exceptions) {
      return new MethodVisitor(api, super.visitMethod(access, name, type, signature, exceptions)) {
        @Override
        public void visitJumpInsn(int opcode, Label label) {
          // A goto would make one arm of each if-else dearer than the other.
          if (opcode != Opcodes.GOTO) {
            super.visitMethodInsn(Opcodes.INVOKESTATIC, SELF, "step", "()V", false);
          }
          super.visitJumpInsn(opcode, label);
        }

        @Override
        public void visitMethodInsn(
            int opcode, String owner, String method, String descriptor, boolean ofInterface) {
          boolean bulk =
              method.equals("arraycopy")
                  || owner.equals("java/util/Arrays")
                      && method.equals("fill")
                      && descriptor.startsWith("([I");
          super.visitMethodInsn(opcode, bulk ? SELF : owner, method, descriptor, ofInterface);
        }
      };
    }
  }
}
