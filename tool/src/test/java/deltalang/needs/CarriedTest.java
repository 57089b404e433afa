package deltalang.needs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.lang.classfile.ClassFile;
import java.lang.constant.ClassDesc;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;

class CarriedTest {
    /** Version 1, as jars in the world have it. */
    private static final String SAMPLE = """
            delta needs 1
            <top-level>
            <clinit>\tneeds property("a\\tb"?)
            area()\tclause nothing\tstage awaited
            load(java.lang.String,int[])\tneeds files\tneeds reads(app.:Cart.count)\tclause env("A")\tclause env(*)
            """;

    @Test
    void theFirstFormatIsReadAndWrittenUnchanged() {
        Carried carried = Objects.requireNonNull(Carried.parse(SAMPLE));
        Carried.Entry load = Objects.requireNonNull(carried.entries().get("load(java.lang.String,int[])"));

        assertEquals("files, reads(Cart.count)", Need.join(load.needs()));
        assertEquals(
                new Carried.Entry(List.of(), List.of(), Carried.Stage.AWAITED),
                carried.entries().get("area()"));
        assertEquals(SAMPLE, carried.text());
    }

    @Test
    void aClassFileCarriesIt() {
        byte[] bare = ClassFile.of().build(ClassDesc.of("Bare"), _ -> {});
        Carried carried = Objects.requireNonNull(Carried.parse(SAMPLE));

        assertNull(Carried.in(bare));
        assertEquals(carried, Carried.in(carried.addedTo(bare)));
    }

    @Test
    void aNewerFormatCountsAsNone() {
        assertNull(Carried.parse(SAMPLE.replace("needs 1", "needs 2")));
    }
}
