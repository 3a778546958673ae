package org.extsa.internal.corpus.format.json;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.extsa.SymbolType;
import org.extsa.internal.corpus.format.BadRecordException;
import org.extsa.internal.corpus.format.DocumentFile;
import org.extsa.internal.corpus.records.DocumentSink;
import org.extsa.internal.corpus.records.FieldPath;
import org.extsa.internal.io.bytes.BrokenInputException;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.io.bytes.FileOutput;
import org.jspecify.annotations.Nullable;

/** Finds where the wanted strings start in a record. The ways to all of them form one tree. */
final class FieldFinder {
  private final JsonParsers parsers;
  private final List<String> wanted;
  private final Step root = new Step(0, "");

  /**
   * For each string found: its offset in the record, its {@link Step#shadowedBy}, and if it is
   * needed its path.
   */
  private final FileOutput places;

  private final ByteScanner placesRead = new ByteScanner(0);
  private final DocumentFile file;
  private final DocumentSink.Needs needs;

  /** The wanted names that the record has at its top, spelled exactly so. */
  private final BitSet exact = new BitSet();

  private final Map<Integer, String> faults = new TreeMap<>();
  private final List<String> names = new ArrayList<>();
  private long objects;
  private long strings;
  private String path = "";

  /** A value on the way to a string, of the first field that passes through it. */
  private static final class Step {
    final Map<String, Step> next = new HashMap<>();
    final int field;
    final String spelled;

    /** The field whose exact name makes this way void, or -1. */
    int shadowedBy = -1;

    int exactOf = -1;
    boolean ends;
    boolean reached;
    boolean wasObject;
    long lastSeenIn;
    @Nullable Step element;

    Step(int field, String spelled) {
      this.field = field;
      this.spelled = spelled;
    }

    Step then(String name, int ofField, String path) {
      return next.computeIfAbsent(name, key -> new Step(ofField, path));
    }

    void absorb(Step alike) {
      reached |= alike.reached;
      wasObject |= alike.wasObject;
      next.forEach((name, inner) -> inner.absorb(requireNonNull(alike.next.get(name))));
      if (element != null) {
        element.absorb(requireNonNull(alike.element));
      }
    }
  }

  FieldFinder(JsonParsers parsers, DocumentFile file, DocumentSink.Needs needs, FileOutput places) {
    this.file = file;
    this.needs = needs;
    this.parsers = parsers;
    this.wanted = FieldPath.wanted(file.documents());
    this.places = places;
    for (int field = 0; field < wanted.size(); field++) {
      Step whole = root.then(wanted.get(field), field, wanted.get(field));
      whole.ends = true;
      whole.exactOf = field;
    }
    for (int field = 0; field < wanted.size(); field++) {
      addPath(field);
    }
  }

  private void addPath(int field) {
    Step step = root;
    FieldPath way = new FieldPath(List.of());
    List<String> steps = FieldPath.parse(wanted.get(field)).steps();
    for (String name : steps) {
      way = way.then(name);
      if (name.equals(FieldPath.EACH)) {
        step.element = step.element != null ? step.element : new Step(field, way.toString());
        step = step.element;
      } else {
        step = step.then(name, field, way.toString());
      }
    }
    step.ends = true;
    step.shadowedBy = steps.size() > 1 ? field : -1;
  }

  /**
   * Reads an object whose start the parser has taken, and returns how many strings may be its
   * documents.
   */
  long find(JsonParser parser) throws IOException {
    places.rewind(0);
    strings = 0;
    exact.clear();
    faults.clear();
    names.clear();
    if (!readObject(parser, root)) {
      throw bad("has no field " + FieldPath.quoted(wanted.get(0)));
    }
    for (Map.Entry<Integer, String> fault : faults.entrySet()) {
      if (fault.getKey() < 0 || !exact.get(fault.getKey())) {
        throw bad(fault.getValue());
      }
    }
    placesRead.open(places.open(0, places.position()));
    return strings;
  }

  private BadRecordException bad(String fault) {
    return new BadRecordException(fault + "; " + FieldPath.listed("fields", names));
  }

  /** Says whether the object has a field that is on the way. */
  private boolean readObject(JsonParser parser, Step step) throws IOException {
    long object = ++objects;
    boolean any = false;
    step.wasObject = true;
    while (parsers.next(parser) == JsonToken.FIELD_NAME) {
      String name = parser.currentName();
      Step inner = step.next.get(name);
      if (step.equals(root) && !FieldPath.fillsList(names)) {
        names.add(name);
      }
      if (step.equals(root) && needs.marking() != null) {
        file.requireNoField(needs.marking(), name);
      }
      parser.nextToken();
      if (inner == null) {
        parsers.skipChildren(parser);
        continue;
      } else if (inner.lastSeenIn == object) {
        throw new BadRecordException("has the field " + FieldPath.quoted(inner.spelled) + " twice");
      }
      inner.lastSeenIn = object;
      any = true;
      readValue(parser, inner);
    }
    return any;
  }

  private void readValue(JsonParser parser, Step step) throws IOException {
    JsonToken token = parser.currentToken();
    step.reached = true;
    if (step.exactOf >= 0) {
      exact.set(step.exactOf);
    }
    if (token == JsonToken.VALUE_STRING && step.ends) {
      file.requireSymbols(SymbolType.U8);
      notePlace(parser, parser.getParsingContext(), step);
    } else if (token == JsonToken.START_ARRAY
        && step.ends
        && step.element == null
        && file.readsTokenLists()) {
      notePlace(parser, parser.getParsingContext().getParent(), step);
      if (TokenLists.count(parsers, parser) < 0) {
        noteFault(step, " has more than token ids");
      }
    } else if (token == JsonToken.START_OBJECT && !step.next.isEmpty()) {
      readObject(parser, step);
    } else if (token == JsonToken.START_ARRAY && step.element != null) {
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        readValue(parser, step.element);
      }
    } else if (token != JsonToken.VALUE_NULL) {
      String kind =
          step.ends
              ? file.readsTokenLists() ? "list of token ids" : "string"
              : step.element != null ? "list" : "object";
      if (token != JsonToken.START_ARRAY) {
        parsers.skipChildren(parser);
        noteFault(step, " is no " + kind);
      } else if (TokenLists.count(parsers, parser) > 0 && step.ends) {
        noteFault(step, FieldPath.HOLDS_TOKENS);
      } else {
        noteFault(
            step,
            " is no "
                + kind
                + " but a list, whose elements are "
                + FieldPath.quoted(step.spelled + FieldPath.EACH));
      }
    }
  }

  private void notePlace(JsonParser parser, JsonStreamContext context, Step step)
      throws IOException {
    strings++;
    places.writeNumber(parser.currentTokenLocation().getByteOffset() + 1);
    places.writeNumber(step.shadowedBy + 1L);
    if (needs.paths()) {
      places.writeString(spell(context));
    }
  }

  private void noteFault(Step step, String fault) {
    faults.putIfAbsent(
        step.exactOf >= 0 ? -1 : step.field, "its " + FieldPath.quoted(step.spelled) + fault);
  }

  private static String spell(JsonStreamContext inner) {
    JsonStreamContext outer = inner.getParent();
    return outer.inRoot()
        ? inner.getCurrentName()
        : spell(outer)
            + (inner.inArray()
                ? "[" + inner.getCurrentIndex() + "]"
                : "." + inner.getCurrentName());
  }

  /** Returns the offset of the next string that was found, or -1 if it is no document after all. */
  long nextOffset() throws IOException {
    long offset = placesRead.readNumber();
    int shadowedBy = (int) placesRead.readNumber() - 1;
    path = needs.paths() ? placesRead.readString() : "";
    return shadowedBy >= 0 && exact.get(shadowedBy) ? -1 : offset;
  }

  /** Returns that string's path, if paths are needed. */
  String path() {
    return path;
  }

  /** Counts the fields that another has seen in the same file. */
  void absorb(FieldFinder other) {
    root.absorb(other.root);
  }

  /**
   * Throws if a field is in none of the objects where it should be, and so is likely misspelled.
   */
  void requireAllSeen() throws BrokenInputException {
    for (String field : wanted) {
      if (requireNonNull(root.next.get(field)).reached) {
        continue;
      }
      Step step = root;
      for (String name : FieldPath.parse(field).steps()) {
        Step inner =
            requireNonNull(name.equals(FieldPath.EACH) ? step.element : step.next.get(name));
        if (!inner.reached && step.wasObject && !name.equals(FieldPath.EACH) && anyFound()) {
          throw new BrokenInputException(FieldPath.IN_NO_RECORD + FieldPath.quoted(inner.spelled));
        }
        step = inner;
      }
    }
  }

  /** Otherwise each record has been reported by itself. */
  private boolean anyFound() {
    return root.next.values().stream().anyMatch(step -> step.reached);
  }
}
