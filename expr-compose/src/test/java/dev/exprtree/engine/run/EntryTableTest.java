package dev.exprtree.engine.run;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EntryTableTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 65_535, 65_536, 65_537, 131_074, 1 << 12})
    void multiplesOfANumberSpreadOverTheBuckets(int step) {
        EntryTable table = new EntryTable(0, 0, 0, 0);
        int count = 20_000;
        for (int i = 0; i < count; i++) {
            table.add(i * step);
        }
        long probes = 0;
        for (int i = 0; i < count; i++) {
            assertThat(table.first(i * step)).isEqualTo(i);
            probes += table.probesFrom(i);
        }
        assertThat(table.isCrowded()).isFalse();
        assertThat(probes).isLessThan(10L * count);
    }
}
