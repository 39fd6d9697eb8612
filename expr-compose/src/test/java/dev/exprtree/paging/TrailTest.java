package dev.exprtree.paging;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TrailTest {
    @Test
    void aCircleOfAnyLengthIsNoticedWithinThreeTimesTheWalk() {
        for (int lead = 0; lead < 20; lead++) {
            for (int circle = 1; circle < 20; circle++) {
                Trail trail = Trail.UNKNOWN;
                for (int page = 0; trail != null; page++) {
                    assertThat(page).isLessThanOrEqualTo(3 * (lead + circle));
                    trail = trail.onTo(-5, page < lead ? page : lead + (page - lead) % circle, 0);
                }
            }
        }
    }

    @Test
    void turningRoundMayPassTheSamePlaces() {
        Trail trail = Trail.from(5, 1, 0);
        int place = 1;
        for (int step : new int[] {1, 1, 1, 1, -1, -1, -1, 1, 1, 1, 1, -1}) {
            place += step;
            trail = trail.onTo(5 * step, place, 0);
            assertThat(trail.position()).isEqualTo(5L * place);
        }
    }
}
