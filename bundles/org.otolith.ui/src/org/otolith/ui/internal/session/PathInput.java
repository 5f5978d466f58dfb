package org.otolith.ui.internal.session;

import java.nio.file.Files;
import java.nio.file.Path;
import org.eclipse.core.runtime.IAdaptable;
import org.eclipse.core.runtime.Platform;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IElementFactory;
import org.eclipse.ui.IMemento;
import org.eclipse.ui.IPersistableElement;
import org.otolith.ui.internal.widgets.Icon;

/** A file in an ordinary folder, as the input of an editor that reopens at the next start. */
public record PathInput(Path path) implements IEditorInput, IPersistableElement {
  private static final String PATH = "path";

  /** Makes the path absolute, so that one file has one editor. */
  public PathInput {
    path = path.toAbsolutePath().normalize();
  }

  /** Restores the input of an editor that was open at the last exit. */
  public static final class Factory implements IElementFactory {
    @Override
    @NonNullByDefault({})
    public IAdaptable createElement(IMemento memento) {
      return new PathInput(Path.of(memento.getString(PATH)));
    }
  }

  @Override
  public boolean exists() {
    return Files.exists(path);
  }

  @Override
  public ImageDescriptor getImageDescriptor() {
    return Icon.FILE.descriptor();
  }

  @Override
  public String getName() {
    return String.valueOf(path.getFileName());
  }

  /** The name with that of its folder, since every project has a {@code model.yaml}. */
  public String nameInFolder() {
    int count = path.getNameCount();
    return count < 2 ? getName() : path.getName(count - 2) + " / " + getName();
  }

  @Override
  public String getToolTipText() {
    return path.toString();
  }

  @Override
  public IPersistableElement getPersistable() {
    return this;
  }

  @Override
  public String getFactoryId() {
    return "org.otolith.ui.pathInput";
  }

  @Override
  @NonNullByDefault({})
  public void saveState(IMemento memento) {
    memento.putString(PATH, path.toString());
  }

  @Override
  @NonNullByDefault({})
  public <T> T getAdapter(Class<T> type) {
    return Platform.getAdapterManager().getAdapter(this, type);
  }
}
