package org.otolith.tests;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** What tests find around them: the checkout, the material beside it, and other programs. */
public final class Checkout {
  private static final String PRODUCT =
      "releng/org.otolith.headless/target/products/otolith-headless/linux/gtk/x86_64/otolith";

  private static final String DESKTOP =
      "releng/org.otolith.desktop/target/products/otolith-desktop/linux/gtk/x86_64/otolith";

  private Checkout() {}

  /** The top folder of the checkout. */
  public static Path root() {
    for (Path folder = Path.of("").toAbsolutePath(); folder != null; folder = folder.getParent()) {
      if (Files.isDirectory(folder.resolve("bundles/org.otolith.tests"))) {
        return folder;
      }
    }
    throw new IllegalStateException("tests must run inside the checkout");
  }

  /** A file or folder under {@code examples}. */
  public static Path example(String path) {
    return root().resolve("examples").resolve(path);
  }

  /**
   * A path under {@code ../shared}, which is not ours to distribute. Skips the test if absent,
   * except under {@code .ci/run}, where that is a failure.
   */
  public static Path shared(String path) {
    Path file = root().resolveSibling("shared").resolve(path);
    need(Files.exists(file), "../shared/" + path + " beside the checkout", "otolith.requireShared");
    return file;
  }

  /** The headless installation that the build has made. */
  public static Path product() {
    Path product = root().resolve(System.getProperty("otolith.product", PRODUCT));
    require(Files.exists(product.resolve("bin/otolith")), "the product, from ./mvnw verify");
    return product;
  }

  /** The desktop installation for Linux that the build has made. */
  public static Path desktopProduct() {
    require(Files.exists(root().resolve(DESKTOP)), "the desktop product for Linux");
    return root().resolve(DESKTOP);
  }

  /** A program on the PATH or in {@code /usr/sbin}, under the rule of {@link #require}. */
  public static Path program(String name) {
    String folders = System.getenv("PATH") + File.pathSeparator + "/usr/sbin";
    var found =
        Arrays.stream(folders.split(File.pathSeparator))
            .map(folder -> Path.of(folder, name))
            .filter(Files::isExecutable)
            .findFirst();
    require(found.isPresent(), "the program " + name);
    return found.orElseThrow();
  }

  /** Skips a test whose tool is missing, except under {@code .ci/run}, where that is a failure. */
  public static void require(boolean available, String what) {
    need(available, what, "otolith.requireTools");
  }

  private static void need(boolean available, String what, String failingProperty) {
    if (!available && Boolean.getBoolean(failingProperty)) {
      fail("needs " + what);
    }
    assumeTrue(available, "needs " + what);
  }
}
