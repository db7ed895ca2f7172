package io.yardmaster.system;

import static com.tngtech.archunit.core.domain.JavaModifier.PROTECTED;
import static com.tngtech.archunit.core.domain.JavaModifier.PUBLIC;
import static com.tngtech.archunit.core.domain.JavaModifier.STATIC;
import static com.tngtech.archunit.core.domain.JavaModifier.SYNTHETIC;
import static java.util.stream.Collectors.joining;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaConstructor;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.domain.JavaMember;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * The types that other programs may use, each with its supertypes and its public and protected
 * members. A member counts for a type that inherits it from another of the project.
 *
 * <p>As text, a type has a line of its own, and its members follow indented.
 */
record PublicApi(SortedMap<String, SortedSet<String>> membersByType) {
  private static final String PROJECT = "io.yardmaster.";
  private static final String INDENT = "  ";

  static PublicApi of(JavaClasses classes) {
    SortedMap<String, SortedSet<String>> types = new TreeMap<>();
    for (JavaClass type : classes) {
      if (isOffered(type)) {
        types.put(nameOf(type), membersOf(type));
      }
    }
    return new PublicApi(types);
  }

  static PublicApi parse(String text) {
    SortedMap<String, SortedSet<String>> types = new TreeMap<>();
    SortedSet<String> members = new TreeSet<>();
    for (String line : text.lines().filter(line -> !line.isBlank()).toList()) {
      if (line.startsWith(INDENT)) {
        members.add(line.strip());
      } else {
        members = types.computeIfAbsent(line, type -> new TreeSet<>());
      }
    }
    return new PublicApi(types);
  }

  /** The types and members of an earlier API that this one lacks. */
  List<String> lostSince(PublicApi earlier) {
    List<String> lost = new ArrayList<>();
    earlier.membersByType.forEach(
        (type, members) -> {
          SortedSet<String> kept = membersByType.get(type);
          if (kept == null) {
            lost.add(type);
          } else {
            members.stream()
                .filter(member -> !kept.contains(member))
                .forEach(member -> lost.add(type + ": " + member));
          }
        });
    return lost;
  }

  String asText() {
    StringBuilder text = new StringBuilder();
    membersByType.forEach(
        (type, members) -> {
          text.append(type).append('\n');
          members.forEach(member -> text.append(INDENT).append(member).append('\n'));
        });
    return text.toString();
  }

  private static boolean isOffered(JavaClass type) {
    return type.getModifiers().contains(PUBLIC)
        && !type.getPackageName().matches(".*\\.(internal|jmh_generated)(\\..*)?")
        && type.getEnclosingClass().map(PublicApi::isOffered).orElse(true);
  }

  private static SortedSet<String> membersOf(JavaClass type) {
    SortedSet<String> members = new TreeSet<>();
    for (JavaMember member : type.getAllMembers()) {
      boolean isOwn = member.getOwner().equals(type);
      if (isVisible(member)
          && (isOwn || (isOurs(member.getOwner()) && !(member instanceof JavaConstructor)))) {
        members.add((member.getModifiers().contains(STATIC) ? "static " : "") + describe(member));
      }
    }
    Stream.concat(type.getAllRawSuperclasses().stream(), type.getAllRawInterfaces().stream())
        .filter(parent -> isOurs(parent) && isOffered(parent))
        .forEach(parent -> members.add("is a " + nameOf(parent)));
    return members;
  }

  private static boolean isVisible(JavaMember member) {
    var modifiers = member.getModifiers();
    return (modifiers.contains(PUBLIC) || modifiers.contains(PROTECTED))
        && !modifiers.contains(SYNTHETIC);
  }

  private static String describe(JavaMember member) {
    if (member instanceof JavaField field) {
      return field.getName() + ": " + nameOf(field.getRawType());
    }
    JavaCodeUnit code = (JavaCodeUnit) member;
    String parameters =
        code.getRawParameterTypes().stream()
            .map(PublicApi::nameOf)
            .collect(joining(", ", "(", ")"));
    return code.isConstructor()
        ? "new" + parameters
        : code.getName() + parameters + ": " + nameOf(code.getRawReturnType());
  }

  private static boolean isOurs(JavaClass type) {
    return type.getName().startsWith(PROJECT);
  }

  private static String nameOf(JavaClass type) {
    return type.isArray()
        ? nameOf(type.getComponentType()) + "[]"
        : type.getName().replace(PROJECT, "").replaceFirst("^java\\.(lang|util)\\.(?=[A-Z])", "");
  }
}
