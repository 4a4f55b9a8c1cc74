package org.saelab.tables.parquet;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.saelab.tables.cells.ReadContext;
import org.saelab.tables.source.StoredFile;

/** Unpacks Parquet's pages in plain Java. The library's own way needs Hadoop and native code. */
final class ParquetCodecs implements CompressionCodecFactory {
  private final ReadContext context;

  ParquetCodecs(ReadContext context) {
    this.context = context;
  }

  @Override
  public BytesInputCompressor getCompressor(CompressionCodecName codec) {
    throw new UnsupportedOperationException("Parquet is only read");
  }

  @Override
  public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
    return new BytesInputDecompressor() {
      @Override
      public BytesInput decompress(BytesInput page, int size) throws IOException {
        return BytesInput.from(unpack(codec, page.toInputStream().readAllBytes(), size));
      }

      @Override
      public void decompress(ByteBuffer input, int packedSize, ByteBuffer output, int size)
          throws IOException {
        byte[] packed = new byte[packedSize];
        input.get(packed);
        output.put(unpack(codec, packed, size));
      }

      @Override
      public void release() {}
    };
  }

  @Override
  public void release() {}

  private byte[] unpack(CompressionCodecName codec, byte[] packed, int size) throws IOException {
    StoredFile.requireHoldable(size, context.name());
    return switch (codec) {
      case UNCOMPRESSED -> packed;
      case SNAPPY -> unpack(new SnappyDecompressor(), packed, size);
      case ZSTD -> unpack(new ZstdDecompressor(), packed, size);
      case LZ4_RAW -> unpack(new Lz4Decompressor(), packed, size);
      case GZIP -> {
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed))) {
          yield in.readNBytes(size + 1);
        }
      }
      default ->
          throw context.refusal(
              "Parquet packed with " + codec + " is not read. Save it with snappy, zstd or gzip");
    };
  }

  private static byte[] unpack(Decompressor decompressor, byte[] packed, int size)
      throws IOException {
    byte[] page = new byte[size];
    if (size > 0 && decompressor.decompress(packed, 0, packed.length, page, 0, size) != size) {
      throw new EOFException();
    }
    return page;
  }
}
