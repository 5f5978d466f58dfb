package org.otolith.core.internal;

import java.util.function.Supplier;
import org.eclipse.jdt.annotation.Nullable;

/** A value that is made once, when first asked for. */
public final class Lazy<T> implements Supplier<T> {
  private final Supplier<T> maker;
  private @Nullable T value;

  /** Takes the way to make the value. */
  public Lazy(Supplier<T> maker) {
    this.maker = maker;
  }

  @Override
  public synchronized T get() {
    @Nullable T known = value;
    if (known != null) {
      return known;
    }
    T made = maker.get();
    value = made;
    return made;
  }
}
