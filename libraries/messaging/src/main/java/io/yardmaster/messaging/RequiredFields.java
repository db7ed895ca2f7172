package io.yardmaster.messaging;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.AnnotatedParameter;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import io.yardmaster.model.internal.Since;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.Route;
import io.yardmaster.model.message.Step;
import io.yardmaster.model.order.StopId;
import java.lang.reflect.RecordComponent;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Makes Jackson refuse a record that lacks an object which is neither {@link Nullable} nor of a
 * later version.
 */
final class RequiredFields extends JacksonAnnotationIntrospector {
  private static final long serialVersionUID = 1L;

  // The path service judges these itself, so that the planner hears why it was refused.
  private static final Set<Class<?>> PARTS_OF_PROPOSAL =
      Set.of(Message.Proposal.class, Route.class, Step.class, StopId.class);

  @Override
  public JsonSetter.Value findSetterInfo(Annotated annotated) {
    return annotated instanceof AnnotatedParameter parameter && isRequired(parameter)
        ? JsonSetter.Value.construct(Nulls.FAIL, Nulls.FAIL)
        : super.findSetterInfo(annotated);
  }

  private static boolean isRequired(AnnotatedParameter parameter) {
    Class<?> owner = parameter.getDeclaringClass();
    if (!owner.isRecord() || PARTS_OF_PROPOSAL.contains(owner)) {
      return false;
    }
    RecordComponent component = owner.getRecordComponents()[parameter.getIndex()];
    return !component.getType().isPrimitive()
        && !component.isAnnotationPresent(Since.class)
        && !component.getAnnotatedType().isAnnotationPresent(Nullable.class);
  }
}
