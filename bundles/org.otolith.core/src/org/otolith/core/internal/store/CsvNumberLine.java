package org.otolith.core.internal.store;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.otolith.base.Numbers;

/**
 * Builds CSV text from numbers of seven significant digits without making a string of each. A large
 * run writes tens of millions.
 */
public final class CsvNumberLine {
  private static final int DIGITS = 7;
  private static final int LEAST = 1_000_000;
  private static final int MOST = 10 * LEAST;
  private static final int LARGEST_EXPONENT = 290;
  private static final int SMALLEST_PLAIN_EXPONENT = -4;
  private static final int ROOM_PER_NUMBER = 32;
  private static final long ZEROS = 0x3030303030303030L;
  private static final double[] POWERS = powersOfTen();
  private static final int[] FOUR_DIGITS = fourDigits();

  private final ByteBuffer text;
  private int end;

  /** Makes room for a line of so many numbers. */
  public CsvNumberLine(int numbers) {
    text = ByteBuffer.allocate((numbers + 1) * ROOM_PER_NUMBER).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Adds a number and a comma. Whole numbers are written in full. */
  public void add(double value) {
    double size = Math.abs(value);
    int exponent = Math.getExponent(size) * 78_913 >> 18; // times log10(2), rounded down
    if (value == 0) {
      put('0');
    } else if (Math.abs(exponent) > LARGEST_EXPONENT || isLongInteger(size)) {
      put(Numbers.format(value));
    } else {
      text.put(end, (byte) '-');
      end += (int) (Double.doubleToRawLongBits(value) >>> 63);
      round(size, size >= power(exponent + 1) ? exponent + 1 : exponent);
    }
    put(',');
  }

  /** Ends the line, writes it, and begins a new one. */
  public void writeTo(OutputStream out) throws IOException {
    text.put(end - 1, (byte) '\n');
    out.write(text.array(), 0, end);
    end = 0;
  }

  private static boolean isLongInteger(double size) {
    return size >= MOST && size < 1e12 && size == Math.rint(size);
  }

  private void round(double size, int exponent) {
    int mantissa = (int) (size * power(DIGITS - 1 - exponent) + 0.5);
    if (mantissa >= MOST) {
      put(LEAST, exponent + 1);
    } else {
      put(mantissa, exponent);
    }
  }

  private void put(int mantissa, int exponent) {
    // One byte a digit, the first digit lowest, so that a single store writes them all.
    long digits =
        (FOUR_DIGITS[mantissa / 10_000] | (long) FOUR_DIGITS[mantissa % 10_000] << 32) >>> 8;
    int significant = Long.BYTES - Long.numberOfLeadingZeros(digits) / Byte.SIZE;
    if (exponent >= DIGITS || exponent < SMALLEST_PLAIN_EXPONENT) {
      putWithPoint(digits, significant, 1);
      putExponent(exponent);
    } else if (exponent >= 0) {
      putWithPoint(digits, significant, exponent + 1);
    } else {
      text.putLong(end, ZEROS).put(end + 1, (byte) '.').putLong(end + 1 - exponent, digits | ZEROS);
      end += 1 - exponent + significant;
    }
  }

  private void putWithPoint(long digits, int significant, int whole) {
    text.putLong(end, digits | ZEROS).put(end + whole, (byte) '.');
    text.putLong(end + whole + 1, digits >>> Byte.SIZE * whole | ZEROS);
    end += significant > whole ? significant + 1 : whole;
  }

  private void putExponent(int exponent) {
    put('e');
    if (exponent < 0) {
      put('-');
    }
    int digits = FOUR_DIGITS[Math.abs(exponent)];
    int leadingZeros = Integer.numberOfTrailingZeros(digits) / Byte.SIZE;
    text.putLong(end, digits >>> Byte.SIZE * leadingZeros | ZEROS);
    end += Integer.BYTES - leadingZeros;
  }

  private void put(char ascii) {
    text.put(end++, (byte) ascii);
  }

  private void put(String ascii) {
    for (int i = 0; i < ascii.length(); i++) {
      put(ascii.charAt(i));
    }
  }

  private static double power(int exponent) {
    return POWERS[exponent + LARGEST_EXPONENT + DIGITS];
  }

  private static double[] powersOfTen() {
    double[] powers = new double[2 * (LARGEST_EXPONENT + DIGITS) + 1];
    for (int i = 0; i < powers.length; i++) {
      powers[i] = Math.pow(10, i - LARGEST_EXPONENT - DIGITS);
    }
    return powers;
  }

  private static int[] fourDigits() {
    int[] table = new int[10_000];
    for (int i = 0; i < table.length; i++) {
      table[i] = i / 1000 | i / 100 % 10 << 8 | i / 10 % 10 << 16 | i % 10 << 24;
    }
    return table;
  }
}
