package deltalang.editions;

import java.util.HashMap;
import java.util.Map;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;

/** What people use in place of the packages, types and members that the JDK has removed or closed. */
final class Successors {
    private static final String TABLE = """
            java.lang.Thread.destroy java.lang.Thread.stop java.lang.ThreadGroup.stop: Interrupt the thread, and let it end by itself.
            java.lang.Thread.suspend java.lang.Thread.resume java.lang.ThreadGroup.suspend java.lang.ThreadGroup.resume java.lang.ThreadGroup.allowThreadSuspension: Let the thread wait by itself, with LockSupport.park or a Semaphore.
            java.lang.Thread.countStackFrames: Use getStackTrace().length, or StackWalker.
            java.lang.Compiler: It did nothing, so remove the call.
            java.lang.Runtime.runFinalizersOnExit java.lang.System.runFinalizersOnExit: Use Runtime.addShutdownHook or a Cleaner.
            java.lang.Runtime.getLocalizedInputStream java.lang.Runtime.getLocalizedOutputStream: It returned its argument; convert with InputStreamReader or OutputStreamWriter.
            java.lang.Runtime.traceInstructions java.lang.Runtime.traceMethodCalls: It did nothing, so remove the call.
            java.lang.SecurityManager: Use checkPermission, or confine the process instead.
            java.util.jar.Pack200: Use the Pack200 of org.apache.commons:commons-compress, or plain jars.
            java.util.logging.LogManager: Use addConfigurationListener.
            java.awt.Component.getPeer java.awt.MenuComponent.getPeer java.awt.Font.getPeer java.awt.peer: Peers are internal; isDisplayable() tells whether there is one.
            java.lang.reflect.Modifier.new java.net.URLDecoder.new javax.tools.ToolProvider.new: Call its static methods on the class.
            java.security.acl: Use java.security.Principal and roles of your own.
            java.rmi.activation: Export an ordinary remote object, and start its server yourself.
            javax.security.auth.Policy: Use java.security.Policy.
            javax.management.loading: Load the classes with a URLClassLoader, and register the beans yourself.
            javax.management.remote.rmi.RMIIIOPServerImpl: Use RMIJRMPServerImpl.
            javax.xml.bind: Depend on javax.xml.bind:jaxb-api, as `delta fix --edition` does.
            javax.xml.ws javax.jws javax.xml.soap: Depend on com.sun.xml.ws:jaxws-rt 2.3, as `delta fix --edition` does.
            javax.activation: Depend on com.sun.activation:javax.activation, as `delta fix --edition` does.
            javax.annotation: Depend on javax.annotation:javax.annotation-api, as `delta fix --edition` does.
            javax.transaction: Depend on javax.transaction:javax.transaction-api, as `delta fix --edition` does.
            org.omg javax.rmi.CORBA javax.rmi.PortableRemoteObject javax.activity: Depend on an ORB, such as org.glassfish.corba:glassfish-corba-orb.
            jdk.nashorn: Depend on org.openjdk.nashorn:nashorn-core, whose packages start with org.openjdk.nashorn.
            com.sun.javadoc com.sun.tools.javadoc com.sun.tools.doclets: Use jdk.javadoc.doclet.
            com.sun.jarsigner: Use jdk.security.jarsigner.JarSigner.
            com.sun.security.auth: Use the Unix principals and login module, or X500Principal.
            sun.misc.BASE64Encoder sun.misc.BASE64Decoder sun.misc.CharacterEncoder sun.misc.CharacterDecoder com.sun.org.apache.xml.internal.security.utils.Base64 com.sun.org.apache.xerces.internal.impl.dv.util.Base64: Use java.util.Base64; its `wrap` methods work on streams.
            sun.misc.HexDumpEncoder: Use java.util.HexFormat.
            sun.misc.Cleaner: Use java.lang.ref.Cleaner.
            sun.misc.Service: Use java.util.ServiceLoader.
            sun.misc.IOUtils: Use InputStream.readAllBytes or readNBytes.
            sun.misc.Launcher sun.misc.URLClassPath: Use ClassLoader.getPlatformClassLoader, or a URLClassLoader of your own.
            sun.misc.VM: Use Runtime, or the beans of java.lang.management.
            sun.misc.Unsafe jdk.internal.misc.Unsafe: Use VarHandle, or java.lang.foreign.
            sun.reflect.Reflection sun.misc.SharedSecrets: Use StackWalker.
            sun.reflect.generics: Implement the interfaces of java.lang.reflect, and throw UnsupportedOperationException.
            sun.nio.ch.DirectBuffer: Allocate from a java.lang.foreign.Arena.
            sun.nio.cs: Use java.nio.charset.
            sun.security.action: Call System.getProperty.
            sun.security.x509 sun.security.pkcs sun.security.tools: Use java.security.cert, or Bouncy Castle.
            sun.security com.sun.net.ssl: Use java.security and javax.net.ssl.
            sun.net: Use java.net.HttpURLConnection or java.net.http.
            sun.audio: Use javax.sound.sampled.
            sun.util.calendar: Use java.time.
            com.sun.image.codec: Use javax.imageio.ImageIO.
            com.sun.org.apache com.sun.xml.internal: Use the factories of javax.xml, or depend on the library itself.
            """;

    private static final Map<String, String> ADVICE = new HashMap<>();

    static {
        TABLE.lines().map(line -> line.split(": ", 2)).forEach(row -> {
            for (String name : row[0].split(" ", -1)) {
                ADVICE.put(name, row[1]);
            }
        });
    }

    private Successors() {}

    /** The sentence for the longest part of a dotted name that has one. */
    static String of(String name) {
        for (String part = name; part.contains("."); part = part.substring(0, part.lastIndexOf('.'))) {
            if (ADVICE.containsKey(part)) {
                return ADVICE.get(part);
            }
        }
        return "The Javadoc of the last release that had it says what takes its place.";
    }

    /** With its package; a constructor's is its class's followed by {@code new}. */
    static String nameOf(TypeElement owner, Element element) {
        String member = element.getKind() == ElementKind.CONSTRUCTOR
                ? "new"
                : element.getSimpleName().toString();
        return owner.getQualifiedName() + (element.equals(owner) ? "" : "." + member);
    }
}
