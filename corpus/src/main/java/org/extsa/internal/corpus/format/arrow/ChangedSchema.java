package org.extsa.internal.corpus.format.arrow;

import static java.util.Objects.requireNonNull;

import com.google.flatbuffers.FlatBufferBuilder;
import com.google.flatbuffers.Table;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.stream.IntStream;
import org.apache.arrow.flatbuf.Endianness;
import org.apache.arrow.flatbuf.Field;
import org.apache.arrow.flatbuf.Footer;
import org.apache.arrow.flatbuf.Int;
import org.apache.arrow.flatbuf.KeyValue;
import org.apache.arrow.flatbuf.Message;
import org.apache.arrow.flatbuf.MessageHeader;
import org.apache.arrow.flatbuf.Schema;
import org.apache.arrow.flatbuf.Type;
import org.extsa.internal.corpus.format.Damage;
import org.extsa.internal.corpus.records.Marking;
import org.extsa.internal.io.bytes.Region;
import org.jspecify.annotations.Nullable;

/**
 * Makes the schema of an output from that of its input. The old description is embedded whole, and
 * the new one points into it, so types and metadata survive without being understood.
 */
public final class ChangedSchema {
  /** Where a table's list of fields has each of these. */
  private static final int MESSAGE_HEADER = 8;

  private static final int FOOTER_SCHEMA = 6;
  private static final int FOOTER_DICTIONARIES = 8;
  private static final int FOOTER_BATCHES = 10;
  private static final int ROOT_METADATA = 12;
  private static final int SCHEMA_FIELDS = 6;
  private static final int SCHEMA_METADATA = 8;
  private static final int SCHEMA_FEATURES = 10;

  private final FlatBufferBuilder builder = new FlatBufferBuilder();
  private final ByteBuffer old;

  /** The builder counts from the end, and this is the old description's start. */
  private final int origin;

  private final Embedded root;
  private final int schema;

  /**
   * What differs.
   *
   * @param index the name of a last column for the labels of pandas
   * @param pandas what its JSON becomes, or null if that stays
   */
  public record Change(@Nullable Marking marking, @Nullable String index, @Nullable String pandas) {
    public boolean isNone() {
      return marking == null && index == null && pandas == null;
    }
  }

  /** A table of the old description. */
  private final class Embedded extends Table {
    Embedded(int position) {
      __reset(position, old);
    }

    Embedded table(int slot) {
      return new Embedded(__indirect(bb_pos + __offset(slot)));
    }

    /** Returns what a slot points to, as the builder counts, or 0. */
    int pointer(int slot) {
      return __offset(slot) == 0 ? 0 : origin - __indirect(bb_pos + __offset(slot));
    }

    IntStream tables(int slot) {
      int list = __offset(slot);
      return IntStream.range(0, list == 0 ? 0 : __vector_len(list))
          .map(i -> origin - __indirect(__vector(list) + Integer.BYTES * i));
    }
  }

  private ChangedSchema(ByteBuffer description, int schemaSlot, Change change) {
    this.old = description;
    builder.prep(Long.BYTES, description.capacity());
    this.origin = builder.createByteVector(description.duplicate().clear()) - Integer.BYTES;
    this.root = new Embedded(description.getInt(0));
    Embedded before = root.table(schemaSlot);
    IntStream.Builder added = IntStream.builder();
    if (change.marking() != null) {
      added.add(marks(change.marking()));
    }
    if (change.index() != null) {
      added.add(number(change.index()));
    }
    int[] fields = IntStream.concat(before.tables(SCHEMA_FIELDS), added.build()).toArray();
    int metadata =
        change.pandas() == null
            ? before.pointer(SCHEMA_METADATA)
            : metadata(before, change.pandas());
    this.schema =
        Schema.createSchema(
            builder,
            Endianness.Little,
            Schema.createFieldsVector(builder, fields),
            metadata,
            before.pointer(SCHEMA_FEATURES));
  }

  private int metadata(Embedded before, String pandas) {
    int changed =
        KeyValue.createKeyValue(
            builder, builder.createString(PandasMetadata.KEY), builder.createString(pandas));
    return Schema.createCustomMetadataVector(
        builder,
        before
            .tables(SCHEMA_METADATA)
            .map(
                pair ->
                    PandasMetadata.KEY.equals(new KeyValue().__assign(origin - pair, old).key())
                        ? changed
                        : pair)
            .toArray());
  }

  private int number(String name) {
    return field(name, true, Type.Int, Int.createInt(builder, Long.SIZE, true));
  }

  private int marks(Marking marking) {
    int range = field("item", true, Type.List, emptyTable(), number("item"));
    if (!marking.byPath()) {
      return field(marking.field(), true, Type.List, emptyTable(), range);
    }
    if (marking.asList()) {
      int path = field("path", true, Type.Utf8, emptyTable());
      int ranges = field("ranges", true, Type.List, emptyTable(), range);
      int entry = field("item", true, Type.Struct_, emptyTable(), path, ranges);
      return field(marking.field(), true, Type.List, emptyTable(), entry);
    }
    int key = field("key", false, Type.Utf8, emptyTable());
    int value = field("value", true, Type.List, emptyTable(), range);
    return field(
        marking.field(),
        true,
        Type.Map,
        emptyTable(),
        field("entries", false, Type.Struct_, emptyTable(), key, value));
  }

  private int emptyTable() {
    builder.startTable(0);
    return builder.endTable();
  }

  private int field(String name, boolean nullable, byte type, int details, int... children) {
    return Field.createField(
        builder,
        builder.createString(name),
        nullable,
        type,
        details,
        0,
        Field.createChildrenVector(builder, children),
        0);
  }

  /** Returns the start of a stream, which is the message of its schema. */
  public static byte[] ofStream(Region start, Change change) throws IOException {
    Message message = requireNonNull(new Messages(start).next()).message();
    Damage.require(message.headerType() == MessageHeader.Schema);
    ChangedSchema changed = new ChangedSchema(message.getByteBuffer(), MESSAGE_HEADER, change);
    ByteArrayOutputStream framed = new ByteArrayOutputStream();
    Messages.writeDescription(
        changed.asMessage(message.version(), changed.root.pointer(ROOT_METADATA)), framed);
    return framed.toByteArray();
  }

  /** Returns the description with which a file starts. */
  static byte[] message(Footer footer, Change change) {
    return new ChangedSchema(footer.getByteBuffer(), FOOTER_SCHEMA, change)
        .asMessage(footer.version(), 0);
  }

  private byte[] asMessage(short version, int metadata) {
    builder.finish(
        Message.createMessage(builder, version, MessageHeader.Schema, schema, 0, metadata));
    return builder.sizedByteArray();
  }

  static byte[] footer(Footer footer, Change change) {
    ChangedSchema changed = new ChangedSchema(footer.getByteBuffer(), FOOTER_SCHEMA, change);
    changed.builder.finish(
        Footer.createFooter(
            changed.builder,
            footer.version(),
            changed.schema,
            changed.root.pointer(FOOTER_DICTIONARIES),
            changed.root.pointer(FOOTER_BATCHES),
            changed.root.pointer(ROOT_METADATA)));
    return changed.builder.sizedByteArray();
  }
}
