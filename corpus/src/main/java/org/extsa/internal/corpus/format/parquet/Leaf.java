package org.extsa.internal.corpus.format.parquet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type.Repetition;
import org.extsa.internal.corpus.format.Damage;
import org.extsa.internal.corpus.records.FieldPath;
import org.jspecify.annotations.Nullable;

/**
 * A column that holds values.
 *
 * @param repetition its highest level of repetition
 * @param definition its highest level of definition, at which a value is no null
 * @param inList the level of definition from which its innermost list has an element
 */
record Leaf(
    int number, FieldPath path, SchemaElement element, int repetition, int definition, int inList) {
  private static final int MAX_DEPTH = 100;

  /** No field is spelled so: cutting could make the keys of a map equal. */
  private static final String IN_MAP = ".";

  static List<Leaf> allOf(List<SchemaElement> schema) throws IOException {
    Walk walk = new Walk(schema.iterator());
    for (int left = walk.elements.next().getNum_children(); left > 0; left--) {
      walk.visit(null, new Leaf(0, new FieldPath(List.of()), schema.get(0), 0, 0, 0), 0);
    }
    return walk.leaves;
  }

  /** Goes through a schema, which lists each group before its children. */
  private static final class Walk {
    final Iterator<SchemaElement> elements;
    final List<Leaf> leaves = new ArrayList<>();

    Walk(Iterator<SchemaElement> elements) {
      this.elements = elements;
    }

    /** A list's repeated group, and the one child of that, are not part of a path. */
    void visit(@Nullable SchemaElement grandparent, Leaf parent, int depth) throws IOException {
      Damage.require(depth < MAX_DEPTH);
      SchemaElement own = elements.next();
      boolean repeated = own.getRepetition_type() == FieldRepetitionType.REPEATED;
      boolean nameless =
          (repeated && isList(parent.element))
              || (grandparent != null
                  && isList(grandparent)
                  && onlyWraps(grandparent, parent.element));
      FieldPath path = nameless ? parent.path : parent.path.then(own.getName());
      path = repeated ? path.then(isMap(parent.element) ? IN_MAP : FieldPath.EACH) : path;
      Leaf node =
          new Leaf(
              leaves.size(),
              path,
              own,
              parent.repetition + (repeated ? 1 : 0),
              parent.definition
                  + (own.getRepetition_type() == FieldRepetitionType.REQUIRED ? 0 : 1),
              repeated ? parent.definition + 1 : parent.inList);
      if (own.getNum_children() == 0 && own.isSetType()) {
        leaves.add(node);
      }
      for (int left = own.getNum_children(); left > 0; left--) {
        visit(parent.element, node, depth + 1);
      }
    }
  }

  private static boolean isList(SchemaElement group) {
    return group.getConverted_type() == ConvertedType.LIST
        || (group.isSetLogicalType() && group.getLogicalType().isSetLIST());
  }

  private static boolean isMap(SchemaElement group) {
    return group.getConverted_type() == ConvertedType.MAP
        || group.getConverted_type() == ConvertedType.MAP_KEY_VALUE
        || (group.isSetLogicalType() && group.getLogicalType().isSetMAP());
  }

  /** Under older writers' names, the repeated group is itself the element. */
  private static boolean onlyWraps(SchemaElement list, SchemaElement repeated) {
    return repeated.getNum_children() == 1
        && !repeated.getName().equals("array")
        && !repeated.getName().equals(list.getName() + "_tuple");
  }

  /** A column that has only nulls has no type of its own. */
  boolean holdsStrings() {
    boolean plain =
        element.isSetLogicalType()
            ? element.getLogicalType().isSetSTRING()
            : !element.isSetConverted_type() || element.getConverted_type() == ConvertedType.UTF8;
    return !path.steps().contains(IN_MAP)
        && ((plain && hasByteArrays())
            || (element.isSetLogicalType() && element.getLogicalType().isSetUNKNOWN()));
  }

  boolean holdsIntegers() {
    return (element.getType() == Type.INT32 || element.getType() == Type.INT64)
        && (element.isSetLogicalType()
            ? element.getLogicalType().isSetINTEGER()
            : !element.isSetConverted_type()
                || element.getConverted_type().name().contains("INT_"));
  }

  boolean isUnsigned() {
    return element.isSetLogicalType()
        ? element.getLogicalType().isSetINTEGER()
            && !element.getLogicalType().getINTEGER().isIsSigned()
        : element.isSetConverted_type() && element.getConverted_type().name().startsWith("UINT_");
  }

  String named() {
    return "its column " + FieldPath.quoted(path.toString());
  }

  boolean hasByteArrays() {
    return element.getType() == Type.BYTE_ARRAY;
  }

  /** Returns the bytes of a value that is no byte array and no boolean. */
  int width() {
    return switch (element.getType()) {
      case INT32, FLOAT -> 4;
      case INT64, DOUBLE -> 8;
      case INT96 -> 12;
      default -> element.getType_length();
    };
  }

  /** Returns a schema of this column alone, with the same levels. */
  MessageType alone() {
    return aloneAs(
        hasByteArrays()
            ? PrimitiveTypeName.BINARY
            : PrimitiveTypeName.valueOf(element.getType().name()));
  }

  MessageType aloneAs(PrimitiveTypeName name) {
    org.apache.parquet.schema.Type type =
        new PrimitiveType(Repetition.REQUIRED, name, element.getType_length(), "value");
    for (int level = 0; level < definition; level++) {
      type =
          new GroupType(
              level < repetition ? Repetition.REPEATED : Repetition.OPTIONAL, "level", type);
    }
    return new MessageType("column", type);
  }
}
