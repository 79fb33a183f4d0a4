package achromat.pipeline.internal.profile;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A JSON value that knows its place, so that the IllegalArgumentException of a wrong one can. */
record Node(String path, @Nullable Object value) {
  Node get(String key) {
    if (value instanceof Map<?, ?> map) {
      return new Node(path.isEmpty() ? key : path + "." + key, map.get(key));
    }
    throw wrong("an object");
  }

  List<Node> list() {
    if (!(value instanceof List<?> items)) {
      throw wrong("a list");
    }
    List<Node> nodes = new ArrayList<>();
    for (Object item : items) {
      nodes.add(new Node(path + "[" + nodes.size() + "]", item));
    }
    return nodes;
  }

  List<Node> list(int size) {
    List<Node> nodes = list();
    if (nodes.size() != size) {
      throw wrong("a list of " + size);
    }
    return nodes;
  }

  String text() {
    if (value instanceof String text) {
      return text;
    }
    throw wrong("text");
  }

  boolean flag() {
    if (value instanceof Boolean flag) {
      return flag;
    }
    throw wrong("true or false");
  }

  double number(double least, double most) {
    if (value instanceof Number n && n.doubleValue() >= least && n.doubleValue() <= most) {
      return n.doubleValue();
    }
    String end = most == Double.MAX_VALUE ? "" : " to " + Setup.plain(most);
    throw wrong("a number from " + Setup.plain(least) + end);
  }

  int count() {
    if (value instanceof Number n && n.intValue() >= 1 && n.intValue() == n.doubleValue()) {
      return n.intValue();
    }
    throw wrong("a whole number from 1");
  }

  private IllegalArgumentException wrong(String expected) {
    return new IllegalArgumentException(
        path + (value == null ? " is missing" : " must be " + expected));
  }
}
