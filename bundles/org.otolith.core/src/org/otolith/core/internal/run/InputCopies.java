package org.otolith.core.internal.run;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.otolith.base.AtomicFiles;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Names;
import org.otolith.base.TextFiles;
import org.otolith.core.internal.store.RunFiles;
import org.otolith.core.model.FileResolver;
import org.otolith.core.model.Model;
import org.otolith.core.model.Models;
import org.otolith.core.run.Recipe;
import org.otolith.core.run.RunInfo;

/** The copies in {@code inputs/} of every file that a model read, the specification first. */
public final class InputCopies {
  /** Relative, and with nothing in it that leaves the folder or that some system refuses. */
  private static final Pattern PORTABLE =
      Pattern.compile("(?!(.*/)?\\.{0,2}(/|$))[^\\\\:*?\"<>|\\p{Cntrl}]+");

  private final List<RunInfo.Input> list = new ArrayList<>();
  private final List<byte[]> contents = new ArrayList<>();
  private final Set<String> taken = new HashSet<>();

  private InputCopies() {}

  /** Reads the files now, since they may lie in the very folder that is about to be replaced. */
  public static InputCopies of(Path specification, Model model) {
    InputCopies inputs = new InputCopies();
    inputs.add(String.valueOf(specification.getFileName()), specification);
    model.inputFiles().forEach(inputs::add);
    return inputs;
  }

  /** The names and hashes. */
  public List<RunInfo.Input> list() {
    return List.copyOf(list);
  }

  /** Writes the copies. */
  public void copyTo(RunFiles files) throws IOException {
    for (int i = 0; i < list.size(); i++) {
      AtomicFiles.write(files.inputs().resolve(list.get(i).copy()), contents.get(i));
    }
  }

  /** Rebuilds a run's model from its own copies, and from nothing else. */
  public static Model model(RunFiles files, RunInfo info) {
    Map<String, Path> copies = copies(files, info);
    FileResolver resolver =
        name -> {
          if (!copies.containsKey(name)) {
            throw new InputException(
                Location.of(files.inputs().toString()),
                "this run has no copy of `" + name + "`; fit the model again");
          }
          return copies.getOrDefault(name, files.inputs());
        };
    Recipe recipe = info.recipe();
    return Models.assemble(
        Models.read(specification(files, info), recipe.overrides()),
        resolver,
        recipe.options(),
        recipe.rules());
  }

  /** The copy of the specification, checked against its hash. */
  public static Path specification(RunFiles files, RunInfo info) {
    return checked(files, info.inputs().get(0));
  }

  /** The copies of the other files by their names, checked against their hashes. */
  public static Map<String, Path> copies(RunFiles files, RunInfo info) {
    Map<String, Path> copies = new HashMap<>();
    info.inputs().stream()
        .skip(1)
        .forEach(input -> copies.put(input.name(), checked(files, input)));
    return copies;
  }

  private void add(String name, Path file) {
    byte[] content = TextFiles.bytes(file, Integer.MAX_VALUE - 16);
    String wanted =
        PORTABLE.matcher(name).matches()
            ? name
            : String.valueOf(file.getFileName()).replaceAll("[^\\p{L}\\p{N}._-]", "_");
    String copy = wanted;
    // Names that differ only in case would clash once the run is moved to Windows or macOS.
    for (int number = 2; !taken.add(Names.key(copy)); number++) {
      copy = number + "/" + wanted;
    }
    list.add(new RunInfo.Input(name, copy, sha256(content)));
    contents.add(content);
  }

  private static Path checked(RunFiles files, RunInfo.Input input) {
    if (!PORTABLE.matcher(input.copy()).matches()) {
      throw RunFiles.damaged(files.info(), new IOException("an input lies outside the run"));
    }
    Path file = files.inputs().resolve(input.copy());
    try {
      if (!isAsHashed(Files.readAllBytes(file), input.sha256())) {
        throw new InputException(
            Location.of(file.toString()),
            "this copy has been changed since the fit, so the results no longer belong to it;"
                + " restore it, or fit the changed model into a new folder");
      }
    } catch (IOException e) {
      throw RunFiles.damaged(file, e);
    }
    return file;
  }

  /** Git may change line endings on the way to another machine; that changes no meaning. */
  private static boolean isAsHashed(byte[] content, String hash) {
    if (sha256(content).equals(hash)) {
      return true;
    }
    String unix = new String(content, StandardCharsets.ISO_8859_1).replace("\r\n", "\n");
    return Stream.of(unix, unix.replace("\n", "\r\n"))
        .anyMatch(text -> sha256(text.getBytes(StandardCharsets.ISO_8859_1)).equals(hash));
  }

  private static String sha256(byte[] content) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(content));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }
}
