package org.otolith.tests.released;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/**
 * Has the JDK's compiler read the declarations in Java sources, with their Javadoc. It needs no
 * types from the workbench, which are not on this class path: those are known by their imports.
 */
final class JavaDeclarations {
  private static final Pattern IMPORT = Pattern.compile("(?m)^import ([\\w.]+\\.(\\w+));");

  private JavaDeclarations() {}

  /**
   * Reads sources against this test's class path.
   *
   * @param sources the text of each file, by a path that ends in its name
   * @param reader takes the compiler's view, and the full name of each imported simple name
   */
  static <T> T read(
      Map<String, String> sources,
      BiFunction<ProcessingEnvironment, Map<String, String>, T> reader) {
    Map<String, String> imports = new HashMap<>();
    List<JavaFileObject> files = new ArrayList<>();
    sources.forEach(
        (path, text) -> {
          IMPORT.matcher(text).results().forEach(line -> imports.put(line.group(2), line.group(1)));
          files.add(file(path, text));
        });
    List<T> result = new ArrayList<>();
    var processor =
        new AbstractProcessor() {
          @Override
          public Set<String> getSupportedAnnotationTypes() {
            return Set.of("*");
          }

          @Override
          public SourceVersion getSupportedSourceVersion() {
            return SourceVersion.latestSupported();
          }

          @Override
          public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
            if (result.isEmpty()) {
              result.add(reader.apply(processingEnv, imports));
            }
            return false;
          }
        };
    var compiler = ToolProvider.getSystemJavaCompiler();
    var complaints = new DiagnosticCollector<JavaFileObject>();
    List<String> options =
        List.of("-proc:only", "-sourcepath", "", "-cp", System.getProperty("java.class.path"));
    try (var manager = compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
      var task = compiler.getTask(null, manager, complaints, options, null, files);
      task.setProcessors(List.of(processor));
      task.call();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (result.isEmpty()) {
      throw new AssertionError("the sources could not be read: " + complaints.getDiagnostics());
    }
    return result.get(0);
  }

  private static JavaFileObject file(String path, String text) {
    return new SimpleJavaFileObject(URI.create("text:/" + path), JavaFileObject.Kind.SOURCE) {
      @Override
      public CharSequence getCharContent(boolean ignoreEncodingErrors) {
        return text;
      }
    };
  }
}
