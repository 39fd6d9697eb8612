package dev.exprtree.paging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.ExprException;
import dev.exprtree.memory.InMemory;
import dev.exprtree.query.CursorKey;
import dev.exprtree.query.Query;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;

class CursorKeyTest {
    private static final byte[] OLD = "an old secret, long enough".getBytes(StandardCharsets.US_ASCII);
    private static final byte[] NEW = "a new secret, long enough".getBytes(StandardCharsets.US_ASCII);

    private final CursorKey key = CursorKey.of(NEW);
    private final Query<String> mails = InMemory.from(
                    List.of("ann@a.example", "bob@b.example", "christa@c.example", "dee@d.example"))
            .orderBy(mail -> mail);
    private final String plain = mails.pageAfter(null, 1).next().orElseThrow();

    private String after(CursorKey maker, int rows) {
        return maker.pageAfter(mails, "", rows).next().orElseThrow();
    }

    private void assertRefused(CursorKey reader, String cursor) {
        assertThatThrownBy(() -> reader.pageAfter(mails, cursor, 1))
                .isInstanceOf(ExprException.class)
                .hasMessageContaining("damaged");
    }

    private static String letters(String cursor) {
        return new String(Base64.getUrlDecoder().decode(cursor), StandardCharsets.ISO_8859_1).replace("\0", "");
    }

    @Test
    void pagesGoBothWays() {
        String cursor = after(key, 2);
        assertThat(cursor).matches("[A-Za-z0-9_-]+");
        assertThat(CursorKey.of(NEW).pageAfter(mails, cursor, 1).rows()).containsExactly("christa@c.example");
        String earlier = key.pageBefore(mails, cursor, 1).next().orElseThrow();
        assertThat(key.pageBefore(mails, earlier, 5).rows()).containsExactly("ann@a.example");
    }

    @Test
    void theKeysAndTheirExactLengthAreHidden() {
        assertThat(letters(plain)).contains("ann@a.example");
        assertThat(letters(after(key, 1))).doesNotContain("example");
        assertThat(after(key, 1)).isNotEqualTo(after(key, 1)).hasSameSizeAs(after(key, 3));
    }

    @Test
    void everyChangeIsRefused() {
        String cursor = after(key, 1);
        for (int i = 0; i < cursor.length(); i++) {
            assertRefused(
                    key, cursor.substring(0, i) + (cursor.charAt(i) == 'A' ? 'B' : 'A') + cursor.substring(i + 1));
            assertRefused(key.orPlain(), i == 0 ? cursor + "AAAA" : cursor.substring(0, i));
        }
    }

    @Test
    void plainAndForeignCursorsAreRefused() {
        assertRefused(key, plain);
        assertRefused(key, after(CursorKey.of(OLD), 1));
        assertRefused(key.orPlain(), after(CursorKey.of(OLD), 1));
        assertThatThrownBy(() -> mails.pageAfter(after(key, 1), 1)).hasMessageContaining("CursorKey");
        assertThatThrownBy(() -> key.pageAfter(mails.orderByDescending(mail -> mail), after(key, 1), 1))
                .hasMessageContaining("another order");
    }

    @Test
    void earlierCursorsOpenWhenAskedForAndGoOnUnderTheNewSecret() {
        CursorKey lenient = key.orOlder(OLD).orPlain();
        for (String earlier : List.of(plain, after(CursorKey.of(OLD), 1))) {
            String next = lenient.pageAfter(mails, earlier, 1).next().orElseThrow();
            assertThat(key.pageAfter(mails, next, 1).rows()).containsExactly("christa@c.example");
        }
        assertRefused(key.orOlder(OLD), plain);
    }

    @Test
    void aSecretIsCopiedAndMustBeLong() {
        byte[] secret = NEW.clone();
        CursorKey copied = CursorKey.of(secret);
        Arrays.fill(secret, (byte) 0);
        assertThat(copied.pageAfter(mails, after(key, 3), 1).rows()).containsExactly("dee@d.example");
        assertThatThrownBy(() -> CursorKey.of(new byte[15]))
                .isInstanceOf(ExprException.class)
                .hasMessageContaining("16");
    }
}
