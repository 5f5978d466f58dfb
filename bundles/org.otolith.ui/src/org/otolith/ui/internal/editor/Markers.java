package org.otolith.ui.internal.editor;

import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.IAnnotationAccess;
import org.eclipse.jface.text.source.IAnnotationAccessExtension;
import org.eclipse.jface.text.source.ImageUtilities;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.otolith.base.Severity;
import org.otolith.ui.internal.widgets.Icon;

/** Draws the icon of a mistake in the margin. A marker's type is the name of its severity. */
final class Markers implements IAnnotationAccess, IAnnotationAccessExtension {
  @Override
  @NonNullByDefault({})
  public void paint(Annotation marker, GC gc, Canvas canvas, Rectangle bounds) {
    ImageUtilities.drawImage(
        Icon.valueOf(marker.getType()).image(), gc, canvas, bounds, SWT.CENTER, SWT.TOP);
  }

  @Override
  @NonNullByDefault({})
  public boolean isPaintable(Annotation marker) {
    return true;
  }

  @Override
  @NonNullByDefault({})
  public int getLayer(Annotation marker) {
    return Severity.ERROR.name().equals(marker.getType()) ? 1 : 0;
  }

  @Override
  @NonNullByDefault({})
  public String getTypeLabel(Annotation marker) {
    return marker.getType();
  }

  @Override
  @NonNullByDefault({})
  public boolean isSubtype(Object type, Object supertype) {
    return type.equals(supertype);
  }

  @Override
  @NonNullByDefault({})
  public Object[] getSupertypes(Object type) {
    return new Object[0];
  }

  @Override
  @NonNullByDefault({})
  @SuppressWarnings("deprecation")
  public Object getType(Annotation marker) {
    return marker.getType();
  }

  @Override
  @NonNullByDefault({})
  @SuppressWarnings("deprecation")
  public boolean isMultiLine(Annotation marker) {
    return false;
  }

  @Override
  @NonNullByDefault({})
  @SuppressWarnings("deprecation")
  public boolean isTemporary(Annotation marker) {
    return true;
  }
}
