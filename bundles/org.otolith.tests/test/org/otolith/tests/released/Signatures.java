package org.otolith.tests.released;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.Parameterizable;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.WildcardType;

/**
 * Writes Java declarations in one way, whether they were read from sources or from classes.
 *
 * @param imports the full names of types that the compiler could not find, by their simple names
 */
record Signatures(Map<String, String> imports) {
  /** A field, constant, constructor or method, without what callers do not depend on. */
  String member(Element member) {
    String modifiers =
        (member.getModifiers().contains(Modifier.PROTECTED) ? "protected " : "")
            + (member.getModifiers().contains(Modifier.STATIC) ? "static " : "");
    if (member instanceof ExecutableElement code) {
      String parameters =
          types(code.getParameters().stream().map(Element::asType).toList(), "", ", ", "");
      boolean isConstructor = code.getKind() == ElementKind.CONSTRUCTOR;
      return modifiers
          + (isConstructor ? "new" : code.getSimpleName())
          + typeParameters(code)
          + "("
          + (code.isVarArgs() ? parameters.replaceFirst("\\[]$", "...") : parameters)
          + ")"
          + (isConstructor ? "" : ": " + type(code.getReturnType()))
          + types(code.getThrownTypes(), " throws ", ", ", "");
    }
    if (member.getKind() == ElementKind.ENUM_CONSTANT) {
      return "constant " + member.getSimpleName();
    }
    // The compiler copies a name into the plug-ins that use it. Numbers are limits, which may grow.
    Object value = ((VariableElement) member).getConstantValue();
    return modifiers
        + (member.getModifiers().contains(Modifier.FINAL) ? "" : "writable ")
        + member.getSimpleName()
        + ": "
        + type(member.asType())
        + (value instanceof String name ? " = " + name.replace('\n', ' ') : "");
  }

  String typeParameters(Parameterizable generic) {
    return generic.getTypeParameters().isEmpty()
        ? ""
        : generic.getTypeParameters().stream()
            .map(each -> each.getSimpleName() + types(each.getBounds(), " extends ", " & ", ""))
            .map(each -> each.replaceFirst(" extends Object$", ""))
            .collect(joining(", ", "<", ">"));
  }

  String type(TypeMirror type) {
    return switch (type.getKind()) {
      case DECLARED, ERROR -> declared((DeclaredType) type);
      case ARRAY -> type(((ArrayType) type).getComponentType()) + "[]";
      case TYPEVAR -> ((TypeVariable) type).asElement().getSimpleName().toString();
      case WILDCARD -> wildcard((WildcardType) type);
      default -> type.getKind().name().toLowerCase(Locale.ROOT);
    };
  }

  private String declared(DeclaredType type) {
    String name = ((TypeElement) type.asElement()).getQualifiedName().toString();
    String brief =
        imports
            .getOrDefault(name, name)
            .replaceFirst("^(java\\.(lang|util)\\.(?=[A-Z])|org\\.otolith\\.)", "");
    return brief + types(type.getTypeArguments(), "<", ", ", ">");
  }

  private String wildcard(WildcardType type) {
    if (type.getSuperBound() != null) {
      return "? super " + type(type.getSuperBound());
    }
    return type.getExtendsBound() == null ? "?" : "? extends " + type(type.getExtendsBound());
  }

  private String types(List<? extends TypeMirror> all, String open, String comma, String close) {
    return all.isEmpty() ? "" : all.stream().map(this::type).collect(joining(comma, open, close));
  }
}
