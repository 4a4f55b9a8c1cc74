package org.saelab.tables.parquet;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import org.apache.arrow.flatbuf.Field;
import org.apache.arrow.flatbuf.Message;
import org.apache.arrow.flatbuf.Schema;
import org.apache.arrow.flatbuf.Timestamp;
import org.apache.arrow.flatbuf.Type;

/**
 * Finds the time zones of a Parquet file's columns. Parquet stores instants alone. pandas, Polars
 * and R's arrow keep the zone in which the user sees them in an Arrow schema, in the file's footer.
 */
final class ArrowZones {
  /** Stands before a message's length since Arrow 0.15. */
  private static final int CONTINUATION = -1;

  private ArrowZones() {}

  /** Returns the zones by their columns' names. UTC is left out, as it is often only a default. */
  static Map<String, ZoneId> of(Map<String, String> footer, int columns) {
    Map<String, ZoneId> zones = new HashMap<>();
    String encoded = footer.get("ARROW:schema");
    if (encoded == null) {
      return zones;
    }
    ByteBuffer bytes =
        ByteBuffer.wrap(Base64.getMimeDecoder().decode(encoded)).order(ByteOrder.LITTLE_ENDIAN);
    bytes.position(bytes.getInt(0) == CONTINUATION ? 2 * Integer.BYTES : Integer.BYTES);
    Schema schema = (Schema) Message.getRootAsMessage(bytes.slice()).header(new Schema());
    for (int i = 0; i < Math.min(columns, schema.fieldsLength()); i++) {
      Field field = schema.fields(i);
      if (field.typeType() == Type.Timestamp) {
        ByteBuffer zone = ((Timestamp) field.type(new Timestamp())).timezoneAsByteBuffer();
        if (zone != null) {
          add(zones, text(field.nameAsByteBuffer()), text(zone));
        }
      }
    }
    return zones;
  }

  private static String text(ByteBuffer bytes) {
    return StandardCharsets.UTF_8.decode(bytes).toString();
  }

  private static void add(Map<String, ZoneId> zones, String column, String name) {
    try {
      ZoneId zone = ZoneId.of(name, ZoneId.SHORT_IDS);
      if (!zone.normalized().equals(ZoneOffset.UTC)) {
        zones.put(column, zone);
      }
    } catch (DateTimeException e) {
      // The times are then shown in UTC, and are refused as periods where the zone matters.
      return;
    }
  }
}
