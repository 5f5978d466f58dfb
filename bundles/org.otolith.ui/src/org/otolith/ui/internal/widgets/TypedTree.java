package org.otolith.ui.internal.widgets;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.jface.viewers.IElementComparer;
import org.eclipse.jface.viewers.ITreeContentProvider;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Tree;

/** A native tree of typed nodes, which keeps its selection and its open branches when refilled. */
public final class TypedTree<T> {
  /** How one node looks. Nodes with equal ids are the same node. */
  public record Look(Object id, String label, Optional<Icon> icon) {}

  private final Class<T> type;
  private final TreeViewer viewer;
  private List<T> roots = List.of();

  /** An empty tree. */
  public TypedTree(
      Composite parent, Class<T> type, Function<T, List<T>> children, Function<T, Look> look) {
    this.type = type;
    viewer = new TreeViewer(parent, SWT.SINGLE);
    viewer.setComparer(new ById(look));
    viewer.setContentProvider(new Branches(children));
    viewer.setLabelProvider(
        LabelProvider.createTextImageProvider(
            node -> look.apply(type.cast(node)).label(),
            node -> Icon.imageOf(look.apply(type.cast(node)).icon())));
    viewer.setInput(this);
  }

  /** The native tree. */
  public Tree tree() {
    return viewer.getTree();
  }

  /** Shows new roots. */
  public void show(List<T> shown) {
    roots = shown;
    viewer.refresh();
  }

  /** Opens a node's branch. */
  public void expand(T node) {
    viewer.setExpandedState(node, true);
  }

  /** Selects a node whose branch is open, without telling the listeners. */
  public void select(T node) {
    viewer.setSelection(new StructuredSelection(node), true);
  }

  /** The selected node. */
  public Optional<T> selection() {
    return Optional.ofNullable(viewer.getStructuredSelection().getFirstElement()).map(type::cast);
  }

  /** Listens for the user's changes of selection. */
  public void onSelect(Consumer<T> listener) {
    tree().addListener(SWT.Selection, event -> selection().ifPresent(listener));
  }

  /** Listens for a double click or the Enter key. */
  public void onOpen(Consumer<T> listener) {
    tree().addListener(SWT.DefaultSelection, event -> selection().ifPresent(listener));
  }

  private final class ById implements IElementComparer {
    private final Function<T, Look> look;

    ById(Function<T, Look> look) {
      this.look = look;
    }

    @Override
    @NonNullByDefault({})
    public boolean equals(Object first, Object second) {
      return id(first).equals(id(second));
    }

    @Override
    @NonNullByDefault({})
    public int hashCode(Object node) {
      return id(node).hashCode();
    }

    private Object id(Object node) {
      return type.isInstance(node) ? look.apply(type.cast(node)).id() : node;
    }
  }

  private final class Branches implements ITreeContentProvider {
    private final Function<T, List<T>> children;

    Branches(Function<T, List<T>> children) {
      this.children = children;
    }

    @Override
    @NonNullByDefault({})
    public Object[] getElements(Object input) {
      return roots.toArray();
    }

    @Override
    @NonNullByDefault({})
    public Object[] getChildren(Object node) {
      return children.apply(type.cast(node)).toArray();
    }

    @Override
    @NonNullByDefault({})
    public @Nullable Object getParent(Object node) {
      return null;
    }

    @Override
    @NonNullByDefault({})
    public boolean hasChildren(Object node) {
      return getChildren(node).length > 0;
    }
  }
}
