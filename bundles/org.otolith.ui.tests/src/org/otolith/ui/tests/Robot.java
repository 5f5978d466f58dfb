package org.otolith.ui.tests;

import static org.junit.jupiter.api.Assertions.fail;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.core.runtime.Platform;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.CTabItem;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Link;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;
import org.eclipse.swt.widgets.Widget;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PlatformUI;

/** Works the real widgets from the test's thread, finding them by the words that a user sees. */
final class Robot {
  private static final Duration PATIENCE = Duration.ofMinutes(5);

  private final Display display = PlatformUI.getWorkbench().getDisplay();

  /** Whether the log has a warning or an error. The test harness leaves a note there. */
  static boolean troubleWasLogged() {
    Path log = Platform.getLogFileLocation().toPath();
    try {
      return Files.exists(log)
          && Files.readAllLines(log, StandardCharsets.ISO_8859_1).stream()
              .anyMatch(line -> line.matches("!ENTRY \\S+ [24] .*"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Waits until a look at the display finds something, or gives up once an error is logged. */
  <T> T await(String what, Supplier<Optional<T>> look) {
    Instant deadline = Instant.now().plus(PATIENCE);
    while (Instant.now().isBefore(deadline) && !troubleWasLogged()) {
      Optional<T> found = get(look);
      if (found.isPresent()) {
        return found.get();
      }
      LockSupport.parkNanos(Duration.ofMillis(100).toNanos());
    }
    return fail(
        "Never saw "
            + what
            + " among "
            + get(() -> visible(Label.class).map(Label::getText).toList()));
  }

  void until(String what, BooleanSupplier condition) {
    await(what, () -> Optional.of(what).filter(any -> condition.getAsBoolean()));
  }

  <T> T get(Supplier<T> look) {
    return display.syncCall(look::get);
  }

  /** Acts without waiting for the end, since an action may open a dialog. */
  void act(Runnable action) {
    CompletableFuture<Void> begun = new CompletableFuture<>();
    display.asyncExec(
        () -> {
          begun.complete(null);
          action.run();
        });
    begun.join();
    get(() -> true);
  }

  <T extends Control> T find(Class<T> type, String what, Predicate<T> test) {
    return await(what, () -> visible(type).filter(test).findFirst());
  }

  void see(String words) {
    find(Label.class, words, label -> label.getText().contains(words));
  }

  void press(String text) {
    Button button =
        find(Button.class, text, each -> each.isEnabled() && plain(each.getText()).equals(text));
    act(() -> button.notifyListeners(SWT.Selection, new Event()));
  }

  void follow(String text) {
    Link link = find(Link.class, text, each -> each.getText().equals("<a>" + text + "</a>"));
    act(() -> link.notifyListeners(SWT.Selection, new Event()));
  }

  void tool(String tip) {
    ToolItem tool =
        await(
            tip,
            () ->
                visible(ToolBar.class)
                    .flatMap(bar -> Stream.of(bar.getItems()))
                    .filter(item -> tip.equals(item.getToolTipText()))
                    .findFirst());
    act(() -> tool.notifyListeners(SWT.Selection, new Event()));
  }

  void menu(String title, String entry) {
    act(
        () -> {
          Menu bar = window().getShell().getMenuBar();
          Menu menu = item(bar, title).getMenu();
          menu.notifyListeners(SWT.Show, new Event());
          MenuItem chosen = item(menu, entry);
          menu.notifyListeners(SWT.Hide, new Event());
          chosen.notifyListeners(SWT.Selection, new Event());
        });
  }

  void tab(String title) {
    CTabItem tab =
        await(
            title,
            () ->
                visible(CTabFolder.class)
                    .flatMap(folder -> Stream.of(folder.getItems()))
                    .filter(item -> item.getText().startsWith(title))
                    .findFirst());
    act(
        () -> {
          tab.getParent().setSelection(tab);
          tab.getParent().notifyListeners(SWT.Selection, about(tab));
        });
  }

  /** Selects an entry in whichever tree shows it. */
  void pick(String text) {
    pick(await(text, () -> treeItems().filter(item -> item.getText().equals(text)).findFirst()));
  }

  void pick(TreeItem item) {
    act(
        () -> {
          item.getParent().setSelection(item);
          item.getParent().notifyListeners(SWT.Selection, about(item));
        });
  }

  /** Double-clicks an entry of a tree. */
  void open(String text) {
    pick(text);
    TreeItem item =
        await(text, () -> treeItems().filter(each -> each.getText().equals(text)).findFirst());
    act(() -> item.getParent().notifyListeners(SWT.DefaultSelection, about(item)));
  }

  Stream<TreeItem> treeItems() {
    return visible(Tree.class)
        .flatMap(tree -> Stream.of(tree.getItems()))
        .flatMap(Robot::withChildren);
  }

  /** Waits for a table's row that holds the words, with its cells joined by bars. */
  TableItem row(String words) {
    return await(
        words,
        () ->
            visible(Table.class)
                .flatMap(table -> Stream.of(table.getItems()))
                .filter(item -> cells(item).contains(words))
                .findFirst());
  }

  void select(TableItem... rows) {
    act(
        () -> {
          rows[0].getParent().setSelection(rows);
          rows[0].getParent().notifyListeners(SWT.Selection, about(rows[0]));
        });
  }

  /** Types or chooses a value in the field after a label, and presses Enter. */
  void fill(String label, String value) {
    Control field = field(label);
    act(
        () -> {
          if (field instanceof Combo combo) {
            combo.setText(value);
            combo.notifyListeners(SWT.Selection, new Event());
          } else {
            ((Text) field).setText(value);
          }
          field.notifyListeners(SWT.DefaultSelection, new Event());
        });
  }

  Control field(String name) {
    Label label =
        find(
            Label.class,
            name,
            each -> each.getText().replace(" *", "").equals(name) && isField(next(each)));
    return get(() -> next(label));
  }

  /** The controls in sight in the foremost window. */
  <T extends Control> Stream<T> visible(Class<T> type) {
    Shell top = window().getShell();
    for (Shell shell : display.getShells()) {
      if (shell.isVisible()
          && (shell.getStyle() & (SWT.APPLICATION_MODAL | SWT.PRIMARY_MODAL)) != 0) {
        top = shell;
      }
    }
    return withChildren(top).filter(type::isInstance).filter(Control::isVisible).map(type::cast);
  }

  static IWorkbenchWindow window() {
    return PlatformUI.getWorkbench().getWorkbenchWindows()[0];
  }

  private static boolean isField(Control control) {
    return control instanceof Text || control instanceof Combo;
  }

  private static Control next(Label label) {
    List<Control> siblings = List.of(label.getParent().getChildren());
    Control next = siblings.get(Math.min(siblings.size() - 1, siblings.indexOf(label) + 1));
    return withChildren(next).filter(Robot::isField).findFirst().orElse(next);
  }

  private static String cells(TableItem item) {
    return IntStream.range(0, item.getParent().getColumnCount())
        .mapToObj(item::getText)
        .collect(Collectors.joining("|"));
  }

  private static MenuItem item(Menu menu, String text) {
    return Stream.of(menu.getItems())
        .filter(item -> plain(item.getText()).equals(text))
        .findFirst()
        .orElseThrow(() -> new AssertionError(text + " is not in " + List.of(menu.getItems())));
  }

  private static String plain(String label) {
    return label.replace("&", "").replaceFirst("\t.*", "");
  }

  private static Event about(Widget item) {
    Event event = new Event();
    event.item = item;
    return event;
  }

  private static Stream<Control> withChildren(Control control) {
    Control[] children =
        control instanceof Composite parent ? parent.getChildren() : new Control[0];
    return Stream.concat(Stream.of(control), Stream.of(children).flatMap(Robot::withChildren));
  }

  private static Stream<TreeItem> withChildren(TreeItem item) {
    return Stream.concat(Stream.of(item), Stream.of(item.getItems()).flatMap(Robot::withChildren));
  }
}
