package io.yardmaster.system;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaConstructorCall;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaType;
import com.tngtech.archunit.core.domain.ReferencedClassObject;
import java.util.HashSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds from bytecode the types that Jackson may bind: those that a method has in hand where it
 * calls a binder or answers a request, and all that they hold. It errs on the side of too many.
 */
final class SerialisedTypes {
  private static final Pattern BINDER =
      Pattern.compile(
          "com\\.fasterxml\\.jackson\\.databind\\.[\\w.]+\\.(readValues?|readerFor|writeValue\\w*|valueToTree|treeToValue|convertValue|putPOJO|addPOJO)"
              + "|io\\.vertx\\.core\\.json\\.(Json\\.\\w+|JsonObject\\.map(From|To))"
              + "|jakarta\\.ws\\.rs\\.[\\w.$]+\\.(entity|ok|accepted|data)");

  // These pass close to a binder, but only their parts are bound.
  private static final Set<String> TAKEN_APART =
      Set.of(
          "PathResource$Layout",
          "OrderTable$Row",
          "Journal$Line",
          "EventFeed$Numbered",
          "Delivery",
          "Reply",
          "Provider");

  private final JavaClasses product;
  private final Set<JavaClass> found = new HashSet<>();

  /** Only code in classes that pass the filter counts. */
  SerialisedTypes(JavaClasses product, Predicate<JavaClass> present) {
    this.product = product;
    for (JavaClass type : product) {
      if (present.test(type)) {
        type.getCodeUnits().forEach(this::inspect);
      }
    }
  }

  Set<String> names() {
    return found.stream()
        .map(JavaClass::getName)
        .filter(name -> !TAKEN_APART.contains(name.substring(name.lastIndexOf('.') + 1)))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private void inspect(JavaCodeUnit code) {
    if (code.getAnnotations().stream()
        .anyMatch(note -> note.getRawType().isAnnotatedWith("jakarta.ws.rs.HttpMethod"))) {
      add(code.getReturnType());
    }
    for (JavaMethodCall call : code.getMethodCallsFromSelf()) {
      if (binds(call)) {
        addInHand(code, call.getLineNumber());
      }
    }
    // A record that holds anything at all is taken for an envelope.
    for (JavaConstructorCall call : code.getConstructorCallsFromSelf()) {
      if (call.getTargetOwner().isRecord()
          && call.getTarget().resolveMember().stream()
              .flatMap(constructor -> constructor.getParameterTypes().stream())
              .anyMatch(type -> type.getName().equals(Object.class.getName()))) {
        addInHand(code, call.getLineNumber());
      }
    }
  }

  /** A binder, or a method of ours that passes anything at all to one. */
  private boolean binds(JavaMethodCall call) {
    if (BINDER.matcher(call.getTargetOwner().getName() + "." + call.getName()).matches()) {
      return true;
    }
    return product.contain(call.getTargetOwner().getName())
        && call.getTarget().getRawParameterTypes().stream()
            .anyMatch(
                type ->
                    Stream.of(Object.class, Class.class, Record.class)
                        .anyMatch(type::isEquivalentTo))
        && call.getTarget().resolveMember().stream()
            .flatMap(method -> method.getMethodCallsFromSelf().stream())
            .anyMatch(inner -> !inner.getTarget().equals(call.getTarget()) && binds(inner));
  }

  /** The method's parameters, and what it makes or fetches within two lines of the call. */
  private void addInHand(JavaCodeUnit code, int line) {
    code.getParameterTypes().forEach(this::add);
    code.getReferencedClassObjects().stream()
        .map(ReferencedClassObject::getValue)
        .forEach(this::add);
    code.getConstructorCallsFromSelf().stream()
        .filter(call -> Math.abs(call.getLineNumber() - line) <= 2)
        .forEach(call -> add(call.getTargetOwner()));
    code.getMethodCallsFromSelf().stream()
        .filter(call -> Math.abs(call.getLineNumber() - line) <= 2)
        .flatMap(call -> call.getTarget().resolveMember().stream())
        .forEach(method -> add(method.getReturnType()));
  }

  private void add(JavaType type) {
    for (JavaClass involved : type.getAllInvolvedRawTypes()) {
      JavaClass element = involved.getBaseComponentType();
      if (product.contain(element.getName()) && isData(element) && found.add(element)) {
        element.getSubclasses().forEach(this::add);
        for (JavaField field : element.getFields()) {
          if (!field.getModifiers().contains(JavaModifier.STATIC)
              && !field.getModifiers().contains(JavaModifier.TRANSIENT)) {
            add(field.getType());
          }
        }
      }
    }
  }

  private static boolean isData(JavaClass type) {
    return type.isRecord()
        || type.isEnum()
        || type.getAnnotations().stream()
            .anyMatch(note -> note.getRawType().getPackageName().startsWith("com.fasterxml"))
        || (type.isInterface() && type.reflect().isSealed());
  }
}
