package dev.exprtree.conformance.graphs;

import dev.exprtree.conformance.data.ColumnType;
import dev.exprtree.conformance.data.DataSet;
import dev.exprtree.conformance.data.Table;
import java.util.List;

/** An invented firm, whose classes refer to each other in both directions and to themselves. */
final class Firm {
    static final DataSet DATA = of("firm", 12);

    private Firm() {}

    record Clerk(int id, String name, Clerk boss, List<Clerk> reports) {}

    static class Client {
        public String code;
        public Clerk clerk;
        private List<Deal> deals;

        public List<Deal> getDeals() {
            return deals;
        }
    }

    static class Deal {
        public long id;
        public Client client;
        public int total;
        public List<Line> lines;
    }

    record Line(int id, Deal deal, int units) {}

    /** On no cycle itself. */
    record Memo(int id, Deal deal) {}

    /** Each fourth client has no deals, and one deal has no client. */
    static DataSet of(String name, int clients) {
        return new DataSet(name, () -> {
            Table.Builder clerk = Table.named("clerk")
                    .key("id", ColumnType.INT)
                    .required("name", ColumnType.text(20))
                    .nullable("boss_id", ColumnType.INT)
                    .references("clerk");
            Table.Builder client = Table.named("client")
                    .key("code", ColumnType.text(10))
                    .nullable("clerk_id", ColumnType.INT)
                    .references("clerk");
            Table.Builder deal = Table.named("deal")
                    .key("id", ColumnType.LONG)
                    .nullable("client_id", ColumnType.text(10))
                    .references("client")
                    .required("total", ColumnType.INT)
                    .index("client_id");
            Table.Builder line = Table.named("line")
                    .key("id", ColumnType.INT)
                    .required("deal_id", ColumnType.LONG)
                    .references("deal")
                    .required("units", ColumnType.INT)
                    .index("deal_id");
            Table.Builder memo = Table.named("memo")
                    .key("id", ColumnType.INT)
                    .nullable("deal_id", ColumnType.LONG)
                    .references("deal");
            for (int id = 1; id <= 9; id++) {
                clerk.row(id, "clerk " + id * 7 % 10, id == 1 ? null : id / 2);
            }
            deal.row(0L, null, 5);
            long deals = 0;
            int lines = 0;
            for (int i = 0; i < clients; i++) {
                String code = "c%06d".formatted(i);
                client.row(code, i % 5 == 4 ? null : 9 - i % 5);
                for (int j = 0; j < i % 4; j++) {
                    deal.row(++deals, code, (int) (deals * 37 % 10));
                    for (int k = 0; k < deals % 3; k++) {
                        line.row(++lines, deals, lines * 3 % 7);
                    }
                }
            }
            memo.row(1, 2L).row(2, null).row(3, 2L).row(4, 0L);
            return List.of(clerk.build(), client.build(), deal.build(), line.build(), memo.build());
        });
    }
}
