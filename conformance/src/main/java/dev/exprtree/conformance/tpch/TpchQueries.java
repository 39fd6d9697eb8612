package dev.exprtree.conformance.tpch;

import dev.exprtree.conformance.engine.Store;
import java.util.List;

/** The 22 queries with their validation parameters. Each returns records whose components are the published columns. */
public final class TpchQueries {
    public static final int COUNT = 22;

    private final RevenueQueries revenue;
    private final OrderQueries orders;
    private final SupplyQueries supply;

    public TpchQueries(Store store) {
        revenue = new RevenueQueries(store);
        orders = new OrderQueries(store);
        supply = new SupplyQueries(store);
    }

    /** Builds and runs a query, numbered from 1. */
    public List<? extends Record> run(int number) {
        return switch (number) {
            case 1 -> revenue.pricingSummary();
            case 2 -> supply.minimumCostSupplier();
            case 3 -> orders.shippingPriority();
            case 4 -> orders.orderPriorityChecking();
            case 5 -> revenue.localSupplierVolume();
            case 6 -> revenue.forecastRevenueChange();
            case 7 -> revenue.volumeShipping();
            case 8 -> revenue.nationalMarketShare("BRAZIL");
            case 9 -> revenue.productTypeProfit();
            case 10 -> orders.returnedItems();
            case 11 -> supply.importantStock();
            case 12 -> orders.shippingModes();
            case 13 -> orders.customerDistribution();
            case 14 -> revenue.promotionEffect();
            case 15 -> supply.topSupplier();
            case 16 -> supply.partSupplierRelationship();
            case 17 -> revenue.smallQuantityRevenue("Brand#23", "MED BOX");
            case 18 -> orders.largeVolumeCustomers();
            case 19 -> revenue.discountedRevenue();
            case 20 -> supply.potentialPromotion();
            case 21 -> supply.suppliersWhoKeptOrdersWaiting();
            case 22 -> orders.globalSalesOpportunity();
            default -> throw new IllegalArgumentException("The queries are numbered 1 to 22, not " + number);
        };
    }
}
