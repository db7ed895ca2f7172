package io.yardmaster.messaging;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.ser.BeanPropertyWriter;
import com.fasterxml.jackson.databind.ser.BeanSerializerModifier;
import io.yardmaster.model.internal.Since;
import java.util.List;

/**
 * The wire version that one message needs: the highest {@link Since} among the fields that were
 * written. It is found while writing, so no list of places to look can fall behind the model.
 */
final class NeededVersion {
  private int version;

  NeededVersion(int least) {
    version = least;
  }

  /** The writer's mapper must have a {@link Watch}. */
  ObjectWriter watching(ObjectWriter writer) {
    return writer.withAttribute(NeededVersion.class, this);
  }

  int version() {
    return version;
  }

  /** Has each marked field tell when it is written. */
  static final class Watch extends BeanSerializerModifier {
    private static final long serialVersionUID = 1L;

    @Override
    public List<BeanPropertyWriter> changeProperties(
        SerializationConfig config, BeanDescription type, List<BeanPropertyWriter> fields) {
      fields.replaceAll(
          field -> field.getAnnotation(Since.class) == null ? field : new MarkedField(field));
      return fields;
    }
  }

  private static final class MarkedField extends BeanPropertyWriter {
    private static final long serialVersionUID = 1L;

    private final int since;

    MarkedField(BeanPropertyWriter field) {
      super(field);
      since = field.getAnnotation(Since.class).value();
    }

    @Override
    public void serializeAsField(Object record, JsonGenerator json, SerializerProvider provider)
        throws Exception {
      int written = json.getOutputContext().getEntryCount();
      super.serializeAsField(record, json, provider);
      if (json.getOutputContext().getEntryCount() > written
          && provider.getAttribute(NeededVersion.class) instanceof NeededVersion needed) {
        needed.version = Math.max(needed.version, since);
      }
    }
  }
}
