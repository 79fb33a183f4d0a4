package achromat.formats.internal.metadata;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;

/** A TIFF directory: fields by tag, and the offset of the next directory or 0. */
public record Directory(NavigableMap<Integer, Field> fields, long next) {
  public Directory() {
    this(new TreeMap<>(), 0);
  }

  public boolean has(int tag) {
    return fields.containsKey(tag);
  }

  public Optional<Field> get(int tag) {
    return Optional.ofNullable(fields.get(tag));
  }

  public Directory put(int tag, Field field) {
    fields.put(tag, field);
    return this;
  }

  public Directory put(int tag, int type, double... values) {
    return put(tag, Field.of(type, values));
  }

  /** A copy with the fields whose tags pass. */
  public Directory only(IntPredicate wanted) {
    Directory copy = new Directory();
    for (Map.Entry<Integer, Field> entry : fields.entrySet()) {
      if (wanted.test(entry.getKey())) {
        copy.put(entry.getKey(), entry.getValue());
      }
    }
    return copy;
  }

  public double number(int tag, double fallback) {
    Field field = fields.get(tag);
    return field == null || field.count() == 0 ? fallback : field.number(0);
  }

  public int integer(int tag, int fallback) {
    return (int) number(tag, fallback);
  }

  /** A field's values; none if it is absent. */
  public double[] numbers(int tag) {
    Field field = fields.get(tag);
    if (field == null) {
      return new double[0];
    }
    double[] numbers = new double[field.count()];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = field.number(i);
    }
    return numbers;
  }

  /** A field's stored bytes; none if it is absent. */
  public byte[] bytes(int tag) {
    Field field = fields.get(tag);
    return field == null ? new byte[0] : field.bytes();
  }

  public Optional<String> text(int tag) {
    return get(tag).map(Field::text).filter(text -> !text.isEmpty());
  }
}
