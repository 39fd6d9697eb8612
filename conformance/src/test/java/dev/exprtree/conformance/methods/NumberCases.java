package dev.exprtree.conformance.methods;

import static java.lang.Math.absExact;
import static java.lang.Math.addExact;
import static java.lang.Math.multiplyExact;
import static java.lang.Math.negateExact;
import static java.lang.Math.subtractExact;
import static java.lang.Math.toIntExact;

import dev.exprtree.conformance.methods.Samples.Decimals;
import dev.exprtree.conformance.methods.Samples.Ints;
import dev.exprtree.conformance.methods.Samples.Longs;
import dev.exprtree.conformance.methods.Samples.Reals;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Objects;

/** Operators, casts, Math, the boxes and BigDecimal. */
final class NumberCases {
    private NumberCases() {}

    static Cases<Ints> ints() {
        Cases<Ints> cases = new Cases<>(Ints.class);
        cases.add(r -> r.i() + r.j()).mayOverflow(r -> addExact(r.i(), r.j()));
        cases.add(r -> r.i() - r.j()).mayOverflow(r -> subtractExact(r.i(), r.j()));
        cases.add(r -> r.i() * r.j()).mayOverflow(r -> multiplyExact(r.i(), r.j()));
        cases.add(r -> (r.i() + r.j()) / 2).mayOverflow(r -> addExact(r.i(), r.j()));
        cases.add(r -> r.i() + 1 > r.i()).mayOverflow(r -> addExact(r.i(), 1));
        cases.add(r -> r.i() * r.j() - r.i() * 3 + 1)
                .mayOverflow(r -> toIntExact(1L - multiplyExact(r.i(), 3) + multiplyExact(r.i(), r.j())));
        cases.add(r -> r.i() * 2 > 0).mayOverflow(r -> multiplyExact(r.i(), 2));
        cases.add(r -> -r.i()).mayOverflow(r -> negateExact(r.i()));
        cases.add(r -> r.i() / r.j()).mayOverflow(NumberCases::intQuotient);
        cases.add(r -> r.i() % r.j()).mayOverflow(NumberCases::intQuotient);
        cases.add(r -> r.i() / 2);
        cases.add(r -> r.i() % -3);
        cases.add(r -> r.j() != 0 && r.i() / r.j() > 1).mayOverflow(NumberCases::intQuotient);
        cases.add(r -> r.j() == 0 || r.i() % r.j() == 0).mayOverflow(NumberCases::intQuotient);
        cases.add(r -> r.j() == 0 ? 0 : r.i() / r.j()).mayOverflow(NumberCases::intQuotient);
        cases.add(r -> r.small() * r.small() + r.tiny() * r.tiny());
        cases.add(r -> -r.small());
        cases.add(r -> (long) r.i() * r.j());
        cases.add(r -> r.i() * 1.5);
        cases.add(r -> r.i() / 3.0);
        cases.add(r -> (float) r.i());
        cases.add(r -> (short) (int) r.i());
        cases.add(r -> (byte) (int) r.i());
        cases.add(r -> (int) (char) (r.i() | 1));
        cases.add(r -> r.i() & r.j());
        cases.add(r -> r.i() | r.j());
        cases.add(r -> r.i() ^ r.j());
        cases.add(r -> ~r.i());
        cases.add(r -> r.i() << r.j());
        cases.add(r -> r.i() >> r.j());
        cases.add(r -> r.i() >>> r.j());
        cases.add(r -> (r.i() & (1 << r.tiny())) != 0);
        cases.add(r -> Math.abs(r.i())).mayOverflow(r -> absExact(r.i()));
        cases.add(r -> Math.min(r.i(), r.j()));
        cases.add(r -> Math.max(r.i(), 1));
        cases.add(r -> Math.floorDiv(r.i(), r.j())).mayOverflow(NumberCases::intQuotient);
        cases.add(r -> Math.floorMod(r.i(), r.j())).mayOverflow(NumberCases::intQuotient);
        cases.add(r -> Math.addExact(r.i(), r.j()));
        cases.add(r -> Math.subtractExact(r.i(), r.j()));
        cases.add(r -> Math.multiplyExact(r.i(), r.j()));
        cases.add(r -> Integer.signum(r.i()));
        cases.add(r -> Integer.compare(r.i(), r.j()));
        cases.add(r -> r.i().compareTo(r.j()));
        cases.add(r -> Integer.max(r.i(), r.j()));
        cases.add(r -> Integer.min(r.i(), r.j()));
        cases.add(r -> Integer.sum(r.i(), r.j())).mayOverflow(r -> addExact(r.i(), r.j()));
        cases.add(r -> r.i().longValue() + r.small().intValue());
        cases.add(r -> r.i().doubleValue());
        cases.add(r -> r.i().toString());
        cases.add(r -> Integer.toString(r.i()));
        cases.add(r -> String.valueOf(r.i().intValue()));
        cases.add(r -> r.i() + ":" + r.small() + r.tiny());
        return cases;
    }

    static Cases<Longs> longs() {
        Cases<Longs> cases = new Cases<>(Longs.class);
        cases.add(r -> r.l() + r.m()).mayOverflow(r -> addExact(r.l(), r.m()));
        cases.add(r -> r.l() - r.m()).mayOverflow(r -> subtractExact(r.l(), r.m()));
        cases.add(r -> r.l() * r.m()).mayOverflow(r -> multiplyExact(r.l(), r.m()));
        cases.add(r -> r.l() * r.m() - r.l() > 0).mayOverflow(r -> subtractExact(multiplyExact(r.l(), r.m()), r.l()));
        cases.add(r -> -r.l()).mayOverflow(r -> negateExact(r.l()));
        cases.add(r -> r.l() / r.m()).mayOverflow(NumberCases::longQuotient);
        cases.add(r -> r.l() % r.m()).mayOverflow(NumberCases::longQuotient);
        cases.add(r -> r.l() / 10);
        cases.add(r -> r.l() < r.n());
        cases.add(r -> (int) (long) r.l());
        cases.add(r -> r.l().intValue());
        cases.add(r -> (double) r.l());
        cases.add(r -> r.l() == 9007199254740992.0);
        cases.add(r -> r.l() & r.m());
        cases.add(r -> r.l() | r.m());
        cases.add(r -> r.l() ^ r.m());
        cases.add(r -> ~r.l());
        cases.add(r -> r.l() << r.n());
        cases.add(r -> r.l() >> r.n());
        cases.add(r -> r.l() >>> r.n());
        cases.add(r -> Math.abs(r.l())).mayOverflow(r -> absExact(r.l()));
        cases.add(r -> Math.min(r.l(), r.m()));
        cases.add(r -> Math.max(r.l(), r.m()));
        cases.add(r -> Math.floorDiv(r.l(), r.m())).mayOverflow(NumberCases::longQuotient);
        cases.add(r -> Math.floorMod(r.l(), r.m())).mayOverflow(NumberCases::longQuotient);
        cases.add(r -> Math.floorDiv(r.l(), 7));
        cases.add(r -> Math.floorMod(r.l(), 7));
        cases.add(r -> Math.addExact(r.l(), r.m()));
        cases.add(r -> Math.subtractExact(r.l(), r.m()));
        cases.add(r -> Math.multiplyExact(r.l(), r.m()));
        cases.add(r -> Math.toIntExact(r.l()));
        cases.add(r -> Long.signum(r.l()));
        cases.add(r -> Long.compare(r.l(), r.m()));
        cases.add(r -> Long.toString(r.l()));
        return cases;
    }

    static Cases<Reals> reals() {
        Cases<Reals> cases = new Cases<>(Reals.class);
        cases.add(r -> r.x() + r.y());
        cases.add(r -> r.x() - r.y());
        cases.add(r -> r.x() * r.y());
        cases.add(r -> r.x() / r.y());
        cases.add(r -> r.x() / r.y() > 1).mayFailWhere(r -> Objects.equals(r.y(), 0.0));
        cases.add(r -> r.x() % r.y()).refusedOn("postgresql");
        cases.add(r -> r.x() * 0.1);
        cases.add(r -> r.x() * r.l());
        cases.add(r -> -r.x());
        cases.add(r -> r.x() <= r.y());
        cases.add(r -> r.f());
        cases.add(r -> r.f() + r.g());
        cases.add(r -> r.f() * r.g());
        cases.add(r -> r.f() / r.g());
        cases.add(r -> r.f() * 0.1f);
        cases.add(r -> r.f() == 0.1f);
        cases.add(r -> r.f() > 0.1);
        cases.add(r -> r.f() + r.x());
        cases.add(r -> (float) (double) r.x());
        cases.add(r -> (int) (double) r.x()).mayOverflow(r -> toIntExact(whole(r.x())));
        cases.add(r -> (long) (double) r.x()).mayOverflow(r -> whole(r.x()));
        cases.add(r -> (short) (double) r.x()).mayOverflow(r -> toIntExact(whole(r.x())));
        cases.add(r -> r.f().intValue()).mayOverflow(r -> toIntExact(whole(r.f())));
        cases.add(r -> Math.abs(r.x()));
        cases.add(r -> Math.abs(r.f()));
        cases.add(r -> Math.min(r.x(), r.y()));
        cases.add(r -> Math.max(r.f(), r.g()));
        cases.add(r -> Math.floor(r.x()));
        cases.add(r -> Math.ceil(r.x()));
        cases.add(r -> Math.rint(r.x()));
        cases.add(r -> Math.round(r.x())).mayOverflow(r -> whole(r.x()));
        cases.add(r -> Math.round(r.f())).mayOverflow(r -> toIntExact(whole(r.f())));
        cases.add(r -> Math.round(r.x() * 100) / 100.0).mayOverflow(r -> whole(r.x() * 100));
        cases.add(r -> Math.signum(r.x()));
        cases.add(r -> Math.sqrt(r.x()));
        cases.add(r -> Math.toRadians(r.x()));
        cases.add(r -> Math.toDegrees(r.x()));
        cases.add(r -> Math.pow(r.x(), 2)).approximate();
        cases.add(r -> Math.pow(r.x(), r.y())).approximate().mayFailWhere(r -> r.y() != null && Math.abs(r.y()) > 1000);
        cases.add(r -> Math.exp(r.x())).approximate().mayFailWhere(r -> r.x() != null && Math.exp(r.x()) == 0);
        cases.add(r -> Math.log(r.x())).approximate();
        cases.add(r -> Math.log10(r.x())).approximate();
        cases.add(r -> Math.sin(r.x())).approximate();
        cases.add(r -> Math.cos(r.x())).approximate();
        cases.add(r -> Math.tan(r.x())).approximate();
        cases.add(r -> Math.asin(r.x())).approximate();
        cases.add(r -> Math.acos(r.x())).approximate();
        cases.add(r -> Math.atan(r.x())).approximate();
        cases.add(r -> Math.atan2(r.x(), r.y())).approximate();
        cases.add(r -> Double.compare(r.x(), r.y()));
        cases.add(r -> r.x().compareTo(r.y()) > 0);
        cases.add(r -> "" + r.x()).refusedOn("h2", "sqlite", "duckdb", "postgresql", "mariadb", "spark");
        return cases;
    }

    static Cases<Decimals> decimals() {
        Cases<Decimals> cases = new Cases<>(Decimals.class);
        BigDecimal rate = new BigDecimal("0.075");
        cases.add(r -> r.p().add(r.q()));
        cases.add(r -> r.p().subtract(r.q()));
        cases.add(r -> r.p().multiply(r.q()));
        cases.add(r -> r.p().multiply(BigDecimal.ONE.add(rate)).subtract(r.q()));
        cases.add(r -> r.p().add(r.q()).compareTo(new BigDecimal("0.3")) == 0);
        cases.add(r -> r.p().compareTo(new BigDecimal("0.1001")) < 0);
        cases.add(r -> r.p().compareTo(new BigDecimal("1E+1")) < 0);
        cases.add(r -> r.p().multiply(BigDecimal.valueOf(r.n())));
        cases.add(r -> r.p().add(new BigDecimal(r.n())));
        cases.add(r -> BigDecimal.valueOf(r.n(), 2));
        cases.add(r -> r.p().negate());
        cases.add(r -> r.p().abs());
        cases.add(r -> r.p().signum());
        cases.add(r -> r.p().min(r.q()));
        cases.add(r -> r.p().max(BigDecimal.ZERO));
        cases.add(r -> r.p().compareTo(r.q()));
        cases.add(r -> r.p().remainder(r.q()));
        cases.add(r -> r.p().remainder(BigDecimal.ONE).compareTo(BigDecimal.ZERO) == 0);
        cases.add(r -> r.p().multiply(r.q()).negate().compareTo(BigDecimal.ZERO) < 0);
        cases.add(r -> BigDecimal.valueOf(r.n()).compareTo(r.p()) < 0);
        cases.add(r -> BigDecimal.valueOf(r.n()).compareTo(new BigDecimal("3.2")) < 0);
        cases.add(r -> r.p().setScale(0, RoundingMode.DOWN).compareTo(r.q()) == 0);
        cases.add(r -> r.p().setScale(0, RoundingMode.DOWN).compareTo(r.q()));
        cases.add(r -> BigDecimal.valueOf(r.n()).add(r.q()));
        cases.add(r -> r.p().movePointLeft(2));
        cases.add(r -> r.q().movePointRight(2));
        cases.add(r -> r.q().stripTrailingZeros());
        cases.add(r -> r.q().doubleValue());
        cases.add(r -> r.q().floatValue());
        cases.add(r -> r.q().intValue());
        cases.add(r -> r.q().longValue());
        cases.add(r -> r.n() > 0 ? r.p() : r.q());
        cases.add(r -> r.p().toPlainString());
        cases.add(r -> r.p().multiply(r.q()).toString());
        cases.add(r -> "$" + r.p());
        cases.add(r -> r.p().setScale(4));
        for (RoundingMode mode : RoundingMode.values()) {
            cases.add(r -> r.q().setScale(0, mode));
            cases.add(r -> r.q().setScale(2, mode));
            cases.add(r -> r.p().divide(r.q(), 1, mode));
        }
        cases.add(r -> r.q().setScale(-1, RoundingMode.HALF_UP));
        cases.add(r -> r.p().divide(r.q(), RoundingMode.HALF_EVEN));
        cases.add(r -> r.p().divide(BigDecimal.valueOf(3), 8, RoundingMode.HALF_UP));
        cases.add(r -> r.q().signum() == 0 ? BigDecimal.ZERO : r.p().divide(r.q(), 2, RoundingMode.HALF_UP));
        return cases;
    }

    private static int intQuotient(Ints row) {
        return row.j() == -1 ? negateExact(row.i()) : 0;
    }

    private static long longQuotient(Longs row) {
        return row.m() == -1 ? negateExact(row.l()) : 0;
    }

    private static long whole(double number) {
        return new BigDecimal(number).toBigInteger().longValueExact();
    }
}
