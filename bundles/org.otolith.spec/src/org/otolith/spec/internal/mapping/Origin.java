package org.otolith.spec.internal.mapping;

import java.util.HashMap;
import java.util.Map;
import org.eclipse.emf.common.notify.Adapter;
import org.eclipse.emf.common.notify.impl.AdapterImpl;
import org.eclipse.emf.ecore.EObject;
import org.otolith.base.Location;

/** Remembers where an object and each of its given keys stand in the file. */
public final class Origin extends AdapterImpl {
  private final Location location;
  private final Map<String, Location> keys = new HashMap<>();

  private Origin(Location location) {
    this.location = location;
  }

  /** Starts the record of an object. */
  public static Origin attach(EObject object, Location location) {
    Origin origin = new Origin(location);
    object.eAdapters().add(origin);
    return origin;
  }

  /** The record of an object; an empty one if it came from no file. */
  public static Origin of(EObject object) {
    for (Adapter adapter : object.eAdapters()) {
      if (adapter instanceof Origin origin) {
        return origin;
      }
    }
    return new Origin(new Location("", 0, 0));
  }

  /** Whether the key was given. */
  public boolean has(String key) {
    return keys.containsKey(key);
  }

  /** Where the object begins. */
  public Location location() {
    return location;
  }

  /** Where the key stands, or else the object. */
  public Location location(String key) {
    return keys.getOrDefault(key, location);
  }

  void record(String key, Location at) {
    keys.put(key, at);
  }
}
