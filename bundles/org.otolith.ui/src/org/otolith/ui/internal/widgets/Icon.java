package org.otolith.ui.internal.widgets;

import java.util.Locale;
import java.util.Optional;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.jface.resource.ImageRegistry;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.ResourceLocator;
import org.eclipse.swt.graphics.Image;
import org.otolith.base.Severity;

/**
 * The pictures in the bundle's {@code icons} folder. They are vectors, and so sharp at any scale.
 */
public enum Icon {
  LOGO,
  BANNER,
  PROJECT,
  FOLDER,
  FILE,
  MODEL,
  TABLE,
  FIT,
  STOP,
  DONE,
  WARNING,
  ERROR,
  NOTE,
  PAUSED,
  RUNNING,
  FIGURE,
  COMPARE,
  LIST,
  REPORT,
  ADD,
  SAVE,
  EXPORT,
  HOME,
  ZOOM_IN,
  ZOOM_OUT;

  /** The icon for a problem of this severity. */
  public static Icon of(Severity severity) {
    return switch (severity) {
      case ERROR -> ERROR;
      case WARNING -> WARNING;
      case NOTE -> NOTE;
    };
  }

  /** A picture or none, as JFace wants it. */
  static @Nullable Image imageOf(Optional<Icon> icon) {
    return icon.isPresent() ? icon.get().image() : null;
  }

  /** The picture, for actions and wizards. */
  public ImageDescriptor descriptor() {
    String file = "icons/" + name().toLowerCase(Locale.ROOT).replace('_', '-') + ".svg";
    return ResourceLocator.imageDescriptorFromBundle(Icon.class, file).orElseThrow();
  }

  /** The picture, which the display owns. */
  public Image image() {
    ImageRegistry registry = JFaceResources.getImageRegistry();
    String key = Icon.class.getName() + name();
    if (registry.getDescriptor(key) == null) {
      registry.put(key, descriptor());
    }
    return registry.get(key);
  }
}
