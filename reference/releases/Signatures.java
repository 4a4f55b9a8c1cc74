import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InnerClassNode;

/**
 * Copies what a program can name in a jar: the public and protected classes and members, and their
 * supertypes, without method bodies. Usage: {@code Signatures FROM.jar TO.jar}.
 */
public final class Signatures {
  /** Every entry has this time, so that the same classes give the same bytes. */
  private static final LocalDateTime ENTRY_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

  private Signatures() {}

  public static void main(String[] arguments) throws IOException {
    Map<String, ClassNode> all = read(Path.of(arguments[0]));
    Map<String, ClassNode> kept = new TreeMap<>();
    for (ClassNode type : all.values()) {
      if (canBeNamed(type, all) && !type.name.matches(".*/(internal|jmh_generated)/.*")) {
        keepWithSupertypes(type, all, kept);
      }
    }
    try (ZipOutputStream jar = new ZipOutputStream(Files.newOutputStream(Path.of(arguments[1])))) {
      for (ClassNode type : kept.values()) {
        type.fields.removeIf(field -> !isVisible(field.access));
        type.methods.removeIf(method -> !isVisible(method.access));
        ClassWriter writer = new ClassWriter(0);
        type.accept(writer);
        ZipEntry entry = new ZipEntry(type.name + ".class");
        entry.setTimeLocal(ENTRY_TIME);
        jar.putNextEntry(entry);
        jar.write(writer.toByteArray());
      }
    }
  }

  private static Map<String, ClassNode> read(Path file) throws IOException {
    Map<String, ClassNode> types = new TreeMap<>();
    try (ZipFile jar = new ZipFile(file.toFile())) {
      for (ZipEntry entry : Collections.list(jar.entries())) {
        if (entry.getName().endsWith(".class")) {
          ClassNode type = new ClassNode();
          new ClassReader(jar.getInputStream(entry))
              .accept(type, ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
          types.put(type.name, type);
        }
      }
    }
    return types;
  }

  private static boolean canBeNamed(ClassNode type, Map<String, ClassNode> all) {
    for (InnerClassNode nested : type.innerClasses) {
      if (nested.name.equals(type.name)) {
        return nested.outerName != null
            && isVisible(nested.access)
            && canBeNamed(all.get(nested.outerName), all);
      }
    }
    return isVisible(type.access);
  }

  private static void keepWithSupertypes(
      ClassNode type, Map<String, ClassNode> all, Map<String, ClassNode> kept) {
    kept.put(type.name, type);
    List<String> supertypes = new ArrayList<>(type.interfaces);
    supertypes.add(type.superName);
    for (String name : supertypes) {
      if (all.containsKey(name)) {
        keepWithSupertypes(all.get(name), all, kept);
      }
    }
  }

  private static boolean isVisible(int access) {
    return (access & (Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED)) != 0;
  }
}
