import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import org.eclipse.emf.codegen.ecore.generator.Generator;
import org.eclipse.emf.codegen.ecore.genmodel.GenModel;
import org.eclipse.emf.codegen.ecore.genmodel.GenModelPackage;
import org.eclipse.emf.codegen.ecore.genmodel.generator.GenBaseGeneratorAdapter;
import org.eclipse.emf.codegen.ecore.genmodel.generator.GenModelGeneratorAdapterFactory;
import org.eclipse.emf.common.util.BasicMonitor;
import org.eclipse.emf.common.util.Diagnostic;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.plugin.EcorePlugin;
import org.eclipse.emf.ecore.resource.impl.ResourceSetImpl;
import org.eclipse.emf.ecore.xmi.impl.EcoreResourceFactoryImpl;

/** Writes a bundle's src-gen afresh. Arguments: the bundle's folder, and its genmodel within it. */
public final class GenerateMetamodel {
  public static void main(String[] arguments) throws IOException {
    Path bundle = Path.of(arguments[0]).toRealPath();
    delete(bundle.resolve("src-gen"));
    var generator = new Generator();
    generator
        .getAdapterFactoryDescriptorRegistry()
        .addDescriptor(GenModelPackage.eNS_URI, GenModelGeneratorAdapterFactory.DESCRIPTOR);
    GenModel model = load(bundle, arguments[1]);
    generator.setInput(model);
    Diagnostic result =
        generator.generate(model, GenBaseGeneratorAdapter.MODEL_PROJECT_TYPE, new BasicMonitor());
    if (result.getSeverity() >= Diagnostic.ERROR) {
      throw new IllegalStateException(result.toString());
    }
  }

  private static GenModel load(Path bundle, String file) {
    String project = bundle.getFileName().toString();
    EcorePlugin.getPlatformResourceMap().put(project, URI.createFileURI(bundle + "/"));
    var resources = new ResourceSetImpl();
    resources.getPackageRegistry().put(GenModelPackage.eNS_URI, GenModelPackage.eINSTANCE);
    resources
        .getResourceFactoryRegistry()
        .getExtensionToFactoryMap()
        .put("*", new EcoreResourceFactoryImpl());
    URI uri = URI.createPlatformResourceURI(project + "/" + file, true);
    var model = (GenModel) resources.getResource(uri, true).getContents().get(0);
    model.reconcile(); // so that the genmodel needs no entry for each class
    model.setCanGenerate(true);
    return model;
  }

  private static void delete(Path folder) throws IOException {
    if (Files.exists(folder)) {
      try (var paths = Files.walk(folder)) {
        for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
  }
}
