package org.otolith.spec;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EClassifier;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EPackage;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.resource.ResourceSet;
import org.eclipse.emf.ecore.resource.impl.ResourceSetImpl;
import org.eclipse.emf.ecore.xmi.impl.XMIResourceImpl;
import org.otolith.spec.internal.model.OtolithPackage;

/**
 * Loads the Ecore classes by which plug-ins declare their keys.
 *
 * <p>Such a class extends {@code urn:otolith:spec:1#//ProcessModel}, {@code ObservationModel} or
 * {@code Sampler}. Its feature {@code flatFrom} is the key {@code flat-from}; a lower bound of 1
 * makes the key required; the GenModel {@code documentation} is its help. A many-valued reference
 * to a class with the features {@code key} and {@code value} is written as a map. An annotation
 * with the source {@code urn:otolith:yaml} may give a class a {@code shorthand} (the feature that a
 * lone value stands for), and a number a {@code minimum} and a {@code maximum}.
 */
public final class Metamodel {
  /** The namespace of the core metamodel. */
  public static final String NAMESPACE = "urn:otolith:spec:1";

  /** The newest version of the file format that this release reads. */
  public static final int FORMAT = 1;

  private Metamodel() {}

  /** The core metamodel. */
  public static EPackage core() {
    return OtolithPackage.eINSTANCE;
  }

  /**
   * Loads one class from a plug-in's {@code .ecore} file.
   *
   * @throws IOException if the file cannot be read, lacks the class, or refers to a missing type
   */
  public static EClass load(URL ecore, String className) throws IOException {
    ResourceSet resources = new ResourceSetImpl();
    resources.getPackageRegistry().put(NAMESPACE, core());
    Resource resource = new XMIResourceImpl(URI.createURI(ecore.toString()));
    resources.getResources().add(resource);
    try (InputStream in = ecore.openStream()) {
      resource.load(in, null);
    }
    for (EObject content : resource.getContents()) {
      if (content instanceof EPackage found
          && found.getEClassifier(className) instanceof EClass type) {
        requireResolved(found, ecore);
        return type;
      }
    }
    throw new IOException(ecore + " has no class " + className);
  }

  // Resolving everything now also leaves nothing for threads to race over later.
  private static void requireResolved(EPackage loaded, URL ecore) throws IOException {
    for (EClassifier classifier : loaded.getEClassifiers()) {
      if (classifier instanceof EClass type) {
        if (type.getEAllSuperTypes().stream().anyMatch(EObject::eIsProxy)) {
          throw new IOException(ecore + ": " + type.getName() + " extends an unknown class");
        }
        for (EStructuralFeature feature : type.getEAllStructuralFeatures()) {
          EClassifier held = feature.getEType();
          if (held == null || held.eIsProxy()) {
            throw new IOException(ecore + ": " + feature.getName() + " has an unknown type");
          }
        }
      }
    }
  }
}
