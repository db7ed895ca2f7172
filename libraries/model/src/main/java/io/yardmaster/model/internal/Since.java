package io.yardmaster.model.internal;

import com.fasterxml.jackson.annotation.JacksonAnnotationsInside;
import com.fasterxml.jackson.annotation.JsonInclude;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/**
 * Marks a component of a record that a reader of an earlier wire version must not ignore.
 *
 * <p>It is left out while it is null, zero, false or empty, and a record that lacks it must mean
 * what it meant before. A message that does hold it is written with this version, so that a service
 * which was rolled back stops at it.
 */
@Retention(RetentionPolicy.RUNTIME)
@JacksonAnnotationsInside
@JsonInclude(JsonInclude.Include.NON_DEFAULT)
public @interface Since {
  /** The first wire version that has the component. */
  int value();
}
