package org.otolith.data.internal.r;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Names;
import org.otolith.data.DataFile;

/**
 * Refuses the files of R's saveRDS and save, with the line of R that converts them. They are known
 * by their content, since many a text file for JAGS is called data.Rdata.
 */
public final class SavedObjects {
  private static final int HEAD_LENGTH = 32;
  private static final Pattern WORKSPACE = Pattern.compile("RD[XAB][23]\r?\n[XAB]\r?\n");
  private static final Pattern ONE_OBJECT =
      Pattern.compile("X\n\\x00{3}[\\x02\\x03]|A\r?\n[23](\r?\n\\d{6}){2}\r?\n");

  /** The starts of gzip, bzip2, xz and zstd, behind which only the file's name is left to go by. */
  private static final Pattern COMPRESSED =
      Pattern.compile("\\x1f\\x8b|BZh\\d1AY|\\xfd7zXZ|\\x28\\xb5\\x2f\\xfd");

  private SavedObjects() {}

  /** Throws if a file that should hold a table holds saved objects. */
  public static void refuseAsTable(DataFile file) {
    refuse(
        file,
        "write.csv(readRDS(\"%s\"), \"%s-converted.csv\")",
        "for (n in load(\"%s\")) if (length(dim(get(n))) == 2)"
            + " write.csv(get(n), paste0(\"%s-\", n, \".csv\"))");
  }

  /** Throws if a file that should hold named arrays holds saved objects. */
  public static void refuseAsArrays(DataFile file) {
    refuse(
        file,
        "dput(readRDS(\"%s\"), \"%s-converted.R\")",
        "dump(load(\"%s\"), \"%s-converted.R\")");
  }

  /** Each line of R takes the file's name, and that name without its extension. */
  private static void refuse(DataFile file, String forOneObject, String forWorkspace) {
    String head = head(file);
    boolean opaque = COMPRESSED.matcher(head).lookingAt();
    if (ONE_OBJECT.matcher(head).lookingAt() || opaque && file.hasExtension("rds")) {
      throw refusal(file, ".rds", forOneObject);
    }
    if (WORKSPACE.matcher(head).lookingAt()
        || opaque && (file.hasExtension("rdata") || file.hasExtension("rda"))) {
      throw refusal(file, ".RData", forWorkspace);
    }
  }

  private static InputException refusal(DataFile file, String kind, String conversion) {
    String name = Names.clean(file.name()).replaceFirst(".*[/\\\\]", "").replace("\"", "\\\"");
    return new InputException(
        Location.of(file.name()),
        "this is an "
            + kind
            + " file, which only R can read; convert it by running this in R, in the file's folder: "
            + conversion.formatted(name, name.replaceFirst("\\.\\w*$", "")));
  }

  /** The first bytes as letters, unpacked if they are gzip's. */
  private static String head(DataFile file) {
    byte[] bytes;
    try (InputStream in = new GZIPInputStream(file.open())) {
      bytes = in.readNBytes(HEAD_LENGTH);
    } catch (IOException notGzip) {
      bytes = file.head(HEAD_LENGTH);
    }
    return new String(bytes, StandardCharsets.ISO_8859_1);
  }
}
