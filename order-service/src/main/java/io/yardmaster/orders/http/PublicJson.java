package io.yardmaster.orders.http;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.ser.BeanPropertyWriter;
import com.fasterxml.jackson.databind.ser.BeanSerializerModifier;
import io.quarkus.jackson.ObjectMapperCustomizer;
import io.yardmaster.model.io.Json;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderStop;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Set;

/** Writes the model's records in the form in which users send them, where the two differ. */
@Singleton
final class PublicJson implements ObjectMapperCustomizer {
  private static final ObjectMapper PLAIN = new ObjectMapper();

  @Override
  public void customize(ObjectMapper mapper) {
    mapper.registerModule(new SimpleModule().setSerializerModifier(new Differences()));
  }

  private static final class Differences extends BeanSerializerModifier {
    private static final long serialVersionUID = 1L;

    @Override
    public List<BeanPropertyWriter> changeProperties(
        SerializationConfig config, BeanDescription type, List<BeanPropertyWriter> fields) {
      if (type.getBeanClass() == Order.class) {
        fields.replaceAll(OrderField::new);
      } else if (Incident.class.isAssignableFrom(type.getBeanClass())) {
        fields.replaceAll(IncidentField::new);
      }
      return fields;
    }
  }

  /** A list is written as {@code stops}, and the fields of the short form are then null. */
  private static final class OrderField extends BeanPropertyWriter {
    private static final long serialVersionUID = 1L;
    private static final Set<String> SHORT_FORM = Set.of("pickup", "delivery", "visit", "load");

    OrderField(BeanPropertyWriter field) {
      super(field);
    }

    @Override
    public void serializeAsField(Object order, JsonGenerator json, SerializerProvider provider)
        throws Exception {
      List<OrderStop> list = ((Order) order).listedStops();
      if (!list.isEmpty() && SHORT_FORM.contains(getName())) {
        json.writeNullField(getName());
      } else if (!list.isEmpty() && getName().equals("listedStops")) {
        json.writeArrayFieldStart("stops");
        for (OrderStop stop : list) {
          ObjectNode fields = PLAIN.createObjectNode().put("kind", stop.kind().label());
          fields.setAll(PLAIN.<ObjectNode>valueToTree(stop.stop()));
          json.writeTree(fields.put("load", stop.load()));
        }
        json.writeEndArray();
      } else {
        super.serializeAsField(order, json, provider);
      }
    }
  }

  /** The {@code id} and {@code author} stand among the other fields, and a patch is an object. */
  private static final class IncidentField extends BeanPropertyWriter {
    private static final long serialVersionUID = 1L;

    IncidentField(BeanPropertyWriter field) {
      super(field);
    }

    @Override
    public void serializeAsField(Object incident, JsonGenerator json, SerializerProvider provider)
        throws Exception {
      Object value = get(incident);
      if (value instanceof Incident.Origin origin) {
        json.writeStringField("id", origin.id());
        json.writeStringField("author", origin.author());
      } else if (value instanceof String patch && getName().equals("set")) {
        json.writeObjectField("set", Json.parse(patch));
      } else {
        super.serializeAsField(incident, json, provider);
      }
    }
  }
}
