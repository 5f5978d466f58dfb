package org.otolith.ui.internal.widgets;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Widget;

/** A value that controls follow. It belongs to the display's thread. */
public final class ObservableValue<T> {
  private final List<Consumer<T>> listeners = new CopyOnWriteArrayList<>();
  private T value;

  /** Starts at a value. */
  public ObservableValue(T value) {
    this.value = value;
  }

  /** The value. */
  public T get() {
    return value;
  }

  /** Changes the value and, if it differs, tells the listeners. */
  public void set(T changed) {
    if (!Objects.equals(value, changed)) {
      value = changed;
      listeners.forEach(listener -> listener.accept(value));
    }
  }

  /** Calls the listener now, and at each change while the owner lives. */
  public void watch(Widget owner, Consumer<T> listener) {
    Consumer<T> guarded =
        changed -> {
          if (!owner.isDisposed()) {
            listener.accept(changed);
          }
        };
    listeners.add(guarded);
    owner.addListener(SWT.Dispose, event -> listeners.remove(guarded));
    listener.accept(value);
  }
}
