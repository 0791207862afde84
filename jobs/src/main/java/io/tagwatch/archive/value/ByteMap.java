package io.tagwatch.archive.value;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * A map from slices of bytes to numbers of 0 or more. A look-up allocates nothing, and first tries
 * the key that followed the last one before: archives repeat a tag, or go round them in one order.
 */
public final class ByteMap {
  public static final int ABSENT = -1;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long MIX = 0x9E3779B97F4A7C15L;

  /** Entries count from 1 in the order they were put; 0 is none. */
  private int[] table = new int[16];

  private byte[][] keys = new byte[8][];
  private int[] values = new int[8];
  private int[] successors = new int[8];
  private int size;
  private int last;

  public int get(byte[] bytes, int from, int to) {
    int entry = successors[last];
    if (entry == 0 || !matches(entry, bytes, from, to)) {
      entry = table[slot(bytes, from, to)];
      if (entry == 0) {
        return ABSENT;
      }
      successors[last] = entry;
    }
    last = entry;
    return values[entry];
  }

  /** Adds a key that is absent. */
  public void put(byte[] bytes, int from, int to, int value) {
    if (size + 1 == keys.length) {
      grow();
    }
    keys[++size] = Arrays.copyOfRange(bytes, from, to);
    values[size] = value;
    table[slot(bytes, from, to)] = size;
    successors[last] = size;
    last = size;
  }

  public int size() {
    return size;
  }

  private int slot(byte[] bytes, int from, int to) {
    int mask = table.length - 1;
    int slot = hash(bytes, from, to) & mask;
    while (table[slot] != 0 && !matches(table[slot], bytes, from, to)) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private boolean matches(int entry, byte[] bytes, int from, int to) {
    return Arrays.equals(keys[entry], 0, keys[entry].length, bytes, from, to);
  }

  private void grow() {
    keys = Arrays.copyOf(keys, 2 * keys.length);
    values = Arrays.copyOf(values, keys.length);
    successors = Arrays.copyOf(successors, keys.length);
    table = new int[2 * keys.length];
    for (int entry = 1; entry <= size; entry++) {
      table[slot(keys[entry], 0, keys[entry].length)] = entry;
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
    hash = (hash ^ (hash >>> 32)) * MIX;
    return (int) (((hash ^ (hash >>> 32)) * MIX) >>> 32);
  }
}
