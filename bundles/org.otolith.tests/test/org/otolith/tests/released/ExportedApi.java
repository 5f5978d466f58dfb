package org.otolith.tests.released;

import static javax.lang.model.element.Modifier.ABSTRACT;
import static javax.lang.model.element.Modifier.FINAL;
import static javax.lang.model.element.Modifier.PROTECTED;
import static javax.lang.model.element.Modifier.PUBLIC;
import static javax.lang.model.element.Modifier.SEALED;
import static javax.lang.model.element.Modifier.STATIC;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;

/** The types and members that plug-ins can call, implement or extend. */
final class ExportedApi {
  /** The methods that every class or every enum has, whether or not it declares them. */
  private static final Pattern UNIVERSAL =
      Pattern.compile(
          "(equals\\(Object|hashCode\\(|toString\\(|static values\\(|static valueOf\\(String)\\).*");

  /** A type, or a member of it where the signature is not empty, with the Javadoc that dates it. */
  private record Declaration(String type, String signature, String javadoc) {}

  private final Elements elements;
  private final Types types;
  private final Signatures signatures;
  private final Contract contract = new Contract();
  private final List<Declaration> declarations = new ArrayList<>();

  private ExportedApi(ProcessingEnvironment compiler, Map<String, String> imports) {
    elements = compiler.getElementUtils();
    types = compiler.getTypeUtils();
    signatures = new Signatures(imports);
  }

  /** Reads packages from the given sources, and from the class path where those lack a type. */
  static ExportedApi of(Collection<String> packages, Map<String, String> sources) {
    return JavaDeclarations.read(
        sources,
        (compiler, imports) -> {
          var api = new ExportedApi(compiler, imports);
          packages.stream()
              .map(api.elements::getPackageElement)
              .filter(Objects::nonNull)
              .forEach(api::addTypesIn);
          return api;
        });
  }

  Contract contract() {
    return contract;
  }

  /**
   * The types and members that a release lacks, and that do not say {@code @since} this version. A
   * new type speaks for all that it holds.
   */
  List<String> undated(Contract released, String version) {
    Pattern since = Pattern.compile("@since " + Pattern.quote(version) + "\\b");
    List<String> undated = new ArrayList<>();
    for (Declaration each : declarations) {
      String outer = each.type().replaceFirst("(\\.[A-Z]\\w*)\\.[A-Z]\\w*$", "$1");
      boolean needsDate =
          each.signature().isEmpty()
              ? !released.has(each.type()) && (outer.equals(each.type()) || released.has(outer))
              : released.has(each.type()) && !released.has(each.type(), each.signature());
      if (needsDate && !since.matcher(each.javadoc()).find()) {
        undated.add((each.type() + " " + each.signature()).strip());
      }
    }
    return undated;
  }

  private void addTypesIn(Element holder) {
    for (TypeElement type : ElementFilter.typesIn(holder.getEnclosedElements())) {
      if (isVisible(type)) {
        addType(type);
        addTypesIn(type);
      }
    }
  }

  private void addType(TypeElement type) {
    String name = type.getQualifiedName().toString();
    String kind = type.getKind().isInterface() ? "is an interface" : "is a class";
    contract.offer(name, kind + signatures.typeParameters(type));
    declarations.add(new Declaration(name, "", javadoc(type)));
    addSupertypes(name, type.asType());
    boolean isOpen = isOpen(type);
    for (Element member : members(type)) {
      String signature = signatures.member(member);
      boolean isReachable = isOpen || member.getModifiers().contains(PUBLIC);
      if (isReachable && isOurs(member) && !UNIVERSAL.matcher(signature).matches()) {
        contract.offer(name, signature);
        if (member.getEnclosingElement().equals(type)
            && member.getAnnotation(Override.class) == null) {
          declarations.add(new Declaration(name, signature, javadocOf(member, type)));
        }
      }
    }
    if (type.getKind() == ElementKind.CLASS && !type.getModifiers().contains(ABSTRACT)) {
      contract.offer(name, "is not abstract");
    }
    if (type.getKind() == ElementKind.RECORD) {
      addComponentOrder(name, type);
    }
    if (isOpen) {
      addAsSupertype(type);
    }
  }

  /** Two components of one type could change places, and leave every signature as it was. */
  private void addComponentOrder(String name, TypeElement type) {
    contract.offer(name, "is made from " + names(type.getRecordComponents()));
    ElementFilter.constructorsIn(type.getEnclosedElements()).stream()
        .filter(ExportedApi::isVisible)
        .forEach(each -> contract.offer(name, "is made from " + names(each.getParameters())));
  }

  private static List<String> names(List<? extends Element> parameters) {
    return parameters.stream().map(each -> each.getSimpleName().toString()).toList();
  }

  private void addSupertypes(String name, TypeMirror type) {
    for (TypeMirror supertype : types.directSupertypes(type)) {
      var element = (TypeElement) types.asElement(supertype);
      String written = signatures.type(supertype);
      boolean isOurs = element.getQualifiedName().toString().startsWith("org.otolith.");
      if (!written.equals("Object") && (!isOurs || isVisible(element))) {
        contract.offer(name, "is a " + written);
      }
      if (isOurs) { // What a library's own types extend is for that library to promise.
        addSupertypes(name, supertype);
      }
    }
  }

  /** What a plug-in that implements or extends a type must write, and may override. */
  private void addAsSupertype(TypeElement type) {
    String part = type.getQualifiedName() + ", as the supertype of a plug-in's class,";
    contract.offer(part);
    if (elements.isFunctionalInterface(type)) {
      contract.offer(part, "can be a lambda");
    }
    for (ExecutableElement method : ElementFilter.methodsIn(elements.getAllMembers(type))) {
      var modifiers = method.getModifiers();
      String signature = signatures.member(method);
      if (UNIVERSAL.matcher(signature).matches()) {
        continue;
      }
      if (modifiers.contains(ABSTRACT)) {
        contract.require(part, signature);
      }
      if (type.getKind().isClass()
          && isVisible(method)
          && isOurs(method)
          && !modifiers.contains(FINAL)
          && !modifiers.contains(STATIC)) {
        contract.offer(part, "can override " + signature);
      }
    }
  }

  /** Inherited members are among them, so that a method may move up to a supertype. */
  private List<? extends Element> members(TypeElement type) {
    return elements.getAllMembers(type).stream()
        .filter(member -> !(member instanceof TypeElement) && isVisible(member))
        .filter(member -> member.getKind() != ElementKind.RECORD_COMPONENT)
        .toList();
  }

  private boolean isOpen(TypeElement type) {
    Set<?> modifiers = type.getModifiers();
    if (modifiers.contains(FINAL)
        || modifiers.contains(SEALED)
        || javadoc(type).matches("(?s).*@no(implement|extend)\\b.*")) {
      return false;
    }
    return type.getKind() == ElementKind.INTERFACE
        || ElementFilter.constructorsIn(type.getEnclosedElements()).stream()
            .anyMatch(ExportedApi::isVisible);
  }

  private boolean isOurs(Element member) {
    return elements.getPackageOf(member).getQualifiedName().toString().startsWith("org.otolith.");
  }

  private static boolean isVisible(Element element) {
    return element.getModifiers().contains(PUBLIC) || element.getModifiers().contains(PROTECTED);
  }

  /**
   * A record's accessors and canonical constructor may have no Javadoc of their own. A component is
   * then dated by the words {@code Since 1.1} in its {@code @param}, and so is the constructor.
   */
  private String javadocOf(Element member, TypeElement type) {
    String javadoc = javadoc(member);
    if (type.getKind() == ElementKind.RECORD && member instanceof ExecutableElement code) {
      boolean isCanonical =
          code.getKind() == ElementKind.CONSTRUCTOR
              && code.getParameters().size() == type.getRecordComponents().size();
      String component = isCanonical ? "\\w+" : code.getSimpleName().toString();
      var dates = Pattern.compile("@param " + component + "\\s[^@]*?[Ss]ince\\s+([\\d.]+\\d)");
      for (var date = dates.matcher(javadoc(type).replace("{@", "{")); date.find(); ) {
        javadoc += " @since " + date.group(1);
      }
    }
    return javadoc;
  }

  private String javadoc(Element element) {
    return Objects.requireNonNullElse(elements.getDocComment(element), "");
  }
}
