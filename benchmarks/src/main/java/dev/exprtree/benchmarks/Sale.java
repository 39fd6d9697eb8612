package dev.exprtree.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** The row of the benchmarks. */
public record Sale(
        int id,
        String country,
        String product,
        String channel,
        int season,
        int store,
        int quantity,
        double total,
        long weight,
        boolean paid) {
    private static final List<String> COUNTRIES = List.of("DE", "FR", "US", "JP", "BR", "IN", "ZA", "AU");
    private static final List<String> CHANNELS = List.of("web", "shop", "phone");
    private static final List<String> PRODUCTS =
            IntStream.range(0, 20).mapToObj(i -> "product " + i).toList();

    /** Always the same rows, numbered from 0. */
    static List<Sale> generate(int count) {
        Random random = new Random(1);
        List<Sale> sales = new ArrayList<>(count);
        for (int id = 0; id < count; id++) {
            sales.add(new Sale(
                    id,
                    pick(COUNTRIES, random),
                    pick(PRODUCTS, random),
                    pick(CHANNELS, random),
                    random.nextInt(4),
                    random.nextInt(5),
                    random.nextInt(100),
                    random.nextInt(1_000_000) / 100.0,
                    random.nextInt(10_000),
                    random.nextInt(10) > 0));
        }
        return sales;
    }

    private static String pick(List<String> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }
}
