package io.yardmaster.model.io;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.validation.Limits;
import io.yardmaster.model.validation.Quote;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * XML as a tree. An element is an object, with its attributes as text, and its children in one list
 * for each name. A document type is refused, so no entity is ever declared, fetched or expanded.
 */
public final class Xml {
  private static final Pattern PARSER_PREFIX = Pattern.compile("(?s)^.*?Message: (JAXP\\d+: )?");

  private Xml() {}

  public static boolean begins(String text) {
    return text.stripLeading().startsWith("<");
  }

  /** An object whose one field lists the root element. */
  public static ObjectNode parse(String text) {
    if (text.contains("<!DOCTYPE")) {
      throw new BadInputException("a DOCTYPE could load other files, and is not taken; remove it");
    }
    Limits.requireAtMost(
        text.chars().filter(letter -> letter == '<').count(), Json.MOST_CONTAINERS, "XML tags");
    // The parser takes no blanks above the XML declaration, though editors leave them.
    String document = text.stripLeading();
    long linesAbove =
        text.chars().limit(text.length() - document.length()).filter(c -> c == '\n').count();
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    try {
      return tree(factory.createXMLStreamReader(new StringReader(document)));
    } catch (XMLStreamException fault) {
      String cause = PARSER_PREFIX.matcher(String.valueOf(fault.getMessage())).replaceFirst("");
      int line = fault.getLocation() == null ? 1 : Math.max(1, fault.getLocation().getLineNumber());
      throw new BadInputException("not valid XML: " + Quote.excerpt(cause))
          .at("line " + (line + linesAbove));
    }
  }

  private static ObjectNode tree(XMLStreamReader reader) throws XMLStreamException {
    Deque<ObjectNode> open = new ArrayDeque<>(List.of(Json.object()));
    while (reader.hasNext()) {
      int event = reader.next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        Limits.requireAtMost(open.size(), Json.MOST_LEVELS, "levels of XML");
        String name = reader.getLocalName();
        JsonNode siblings = open.getFirst().get(name);
        ObjectNode element =
            (siblings instanceof ArrayNode list ? list : open.getFirst().putArray(name))
                .addObject();
        for (int index = 0; index < reader.getAttributeCount(); index++) {
          element.put(reader.getAttributeLocalName(index), reader.getAttributeValue(index));
        }
        open.push(element);
      } else if (event == XMLStreamConstants.END_ELEMENT) {
        open.pop();
      }
    }
    return open.getFirst();
  }
}
