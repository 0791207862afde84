package io.tagwatch.archive.value;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** A map from slices of bytes to numbers of 0 or more. A look-up allocates nothing. */
public final class ByteMap {
  public static final int ABSENT = -1;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long MIX = 0x9E3779B97F4A7C15L;

  private byte[][] keys = new byte[16][];
  private int[] values = new int[16];
  private int size;

  public int get(byte[] bytes, int from, int to) {
    int slot = slot(bytes, from, to);
    return keys[slot] == null ? ABSENT : values[slot];
  }

  /** Adds a key that is absent. */
  public void put(byte[] bytes, int from, int to, int value) {
    if (++size > keys.length / 4) {
      grow();
    }
    insert(Arrays.copyOfRange(bytes, from, to), value);
  }

  public int size() {
    return size;
  }

  private void insert(byte[] key, int value) {
    int slot = slot(key, 0, key.length);
    keys[slot] = key;
    values[slot] = value;
  }

  private int slot(byte[] bytes, int from, int to) {
    int mask = keys.length - 1;
    int slot = hash(bytes, from, to) & mask;
    while (keys[slot] != null
        && !Arrays.equals(keys[slot], 0, keys[slot].length, bytes, from, to)) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void grow() {
    byte[][] oldKeys = keys;
    int[] oldValues = values;
    keys = new byte[2 * oldKeys.length][];
    values = new int[keys.length];
    for (int i = 0; i < oldKeys.length; i++) {
      if (oldKeys[i] != null) {
        insert(oldKeys[i], oldValues[i]);
      }
    }
  }

  private static int hash(byte[] bytes, int from, int to) {
    long hash = 0;
    if (to - from < Long.BYTES) {
      for (int i = from; i < to; i++) {
        hash = hash << 8 | (bytes[i] & 0xFF);
      }
    } else {
      for (int i = from; i < to - Long.BYTES; i += Long.BYTES) {
        hash = Long.rotateLeft((hash ^ (long) LONGS.get(bytes, i)) * MIX, 29);
      }
      hash ^= (long) LONGS.get(bytes, to - Long.BYTES);
    }
    return (int) (((hash ^ (hash >>> 32)) * MIX) >>> 32);
  }
}
