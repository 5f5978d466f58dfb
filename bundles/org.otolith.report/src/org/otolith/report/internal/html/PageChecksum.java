package org.otolith.report.internal.html;

import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;

/** A comment at the end of a page, by which damage to the page can be found. */
public final class PageChecksum {
  private static final String END = "</body></html>\n";
  private static final String MARK = "<!-- crc32 ";

  private PageChecksum() {}

  /** The page with its checksum. */
  public static String addTo(String html) {
    String content = html.substring(0, html.length() - END.length());
    return content + comment(content) + END;
  }

  /** Whether a page has its end, and fits its checksum if it has one. */
  public static boolean isWhole(String html) {
    String page = html.replace("\r", "");
    int mark = page.lastIndexOf(MARK);
    return page.endsWith(mark < 0 ? END : comment(page.substring(0, mark)) + END);
  }

  /** Line endings do not count, since Git may change them. */
  private static String comment(String content) {
    CRC32 sum = new CRC32();
    sum.update(content.replace("\r", "").getBytes(StandardCharsets.UTF_8));
    return MARK + Long.toHexString(sum.getValue()) + " -->";
  }
}
