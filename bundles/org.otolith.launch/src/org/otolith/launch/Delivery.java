package org.otolith.launch;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.osgi.framework.BundleException;

/** The bundles in a file that the user asks to install: a jar, or a zipped p2 repository. */
record Delivery(boolean repository, List<BundleFile> bundles) {
  private static final int MOST_BYTES_IN_A_BUNDLE = 256 << 20;

  /** Copies the bundles into a scratch folder, under names of our own. */
  static Delivery unpack(Path file, Path scratch) throws IOException, BundleException {
    try (var zip = new ZipFile(file.toFile())) {
      if (zip.getEntry(BundleFile.MANIFEST) != null) {
        return new Delivery(
            false, List.of(BundleFile.read(Files.copy(file, scratch.resolve("bundle")))));
      }
      List<BundleFile> bundles = new ArrayList<>();
      for (ZipEntry entry : Collections.list(zip.entries())) {
        String name = entry.getName();
        if (name.matches("([^/]+/)?plugins/[^/]+\\.jar") && !name.contains(".source_")) {
          bundles.add(extract(zip, entry, scratch.resolve("bundle" + bundles.size())));
        }
      }
      if (bundles.isEmpty()) {
        throw new BundleException("it has neither a manifest nor jars in a folder `plugins`");
      }
      return new Delivery(true, bundles);
    } catch (ZipException e) {
      throw new BundleException("it is neither a jar nor a zip file", e);
    }
  }

  private static BundleFile extract(ZipFile zip, ZipEntry entry, Path to)
      throws IOException, BundleException {
    try (InputStream in = zip.getInputStream(entry)) {
      Files.write(to, in.readNBytes(MOST_BYTES_IN_A_BUNDLE));
      if (in.read() >= 0) {
        throw new BundleException("it is larger than 256 MB");
      }
      return BundleFile.read(to);
    } catch (BundleException e) {
      throw new BundleException(entry.getName() + ": " + e.getMessage(), e);
    }
  }
}
