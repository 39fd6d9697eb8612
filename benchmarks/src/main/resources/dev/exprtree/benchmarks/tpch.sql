-- The 22 TPC-H queries in order, for the tables of the conformance module, on H2 and on DuckDB.
SELECT return_flag, status, sum(quantity), sum(price), sum(price * (1 - discount)), sum(price * (1 - discount) * (1 + tax)),
       avg(quantity), avg(price), avg(discount), count(*)
FROM line_item WHERE ship_date <= DATE '1998-09-02' GROUP BY return_flag, status ORDER BY return_flag, status;

SELECT s.balance, s.name, n.name, p.id, p.manufacturer, s.address, s.phone, s.comment
FROM part p JOIN part_supplier ps ON ps.part_id = p.id JOIN supplier s ON s.id = ps.supplier_id
     JOIN nation n ON n.id = s.nation_id JOIN region r ON r.id = n.region_id
WHERE p.size = 15 AND p.type LIKE '%BRASS' AND r.name = 'EUROPE' AND ps.cost = (
    SELECT min(x.cost) FROM part_supplier x JOIN supplier xs ON xs.id = x.supplier_id
           JOIN nation xn ON xn.id = xs.nation_id JOIN region xr ON xr.id = xn.region_id
    WHERE x.part_id = p.id AND xr.name = 'EUROPE')
ORDER BY s.balance DESC, n.name, s.name, p.id LIMIT 100;

SELECT o.id, sum(l.price * (1 - l.discount)) AS revenue, o.date, o.ship_priority
FROM customer c JOIN "ORDER" o ON o.customer_id = c.id JOIN line_item l ON l.order_id = o.id
WHERE c.segment = 'BUILDING' AND o.date < DATE '1995-03-15' AND l.ship_date > DATE '1995-03-15'
GROUP BY o.id, o.date, o.ship_priority ORDER BY revenue DESC, o.date LIMIT 10;

SELECT o.priority, count(*) FROM "ORDER" o
WHERE o.date >= DATE '1993-07-01' AND o.date < DATE '1993-10-01'
  AND EXISTS (SELECT 1 FROM line_item l WHERE l.order_id = o.id AND l.commit_date < l.receipt_date)
GROUP BY o.priority ORDER BY o.priority;

SELECT n.name, sum(l.price * (1 - l.discount)) AS revenue
FROM region r JOIN nation n ON n.region_id = r.id JOIN customer c ON c.nation_id = n.id
     JOIN "ORDER" o ON o.customer_id = c.id JOIN line_item l ON l.order_id = o.id
     JOIN supplier s ON s.id = l.supplier_id AND s.nation_id + 0 = c.nation_id
WHERE r.name = 'ASIA' AND o.date >= DATE '1994-01-01' AND o.date < DATE '1995-01-01'
GROUP BY n.name ORDER BY revenue DESC;

SELECT sum(price * discount) FROM line_item
WHERE ship_date >= DATE '1994-01-01' AND ship_date < DATE '1995-01-01' AND discount BETWEEN 0.05 AND 0.07 AND quantity < 24;

SELECT sn.name, cn.name, EXTRACT(YEAR FROM l.ship_date) AS shipped, sum(l.price * (1 - l.discount))
FROM nation sn JOIN supplier s ON s.nation_id = sn.id JOIN line_item l ON l.supplier_id = s.id
     JOIN "ORDER" o ON o.id = l.order_id JOIN customer c ON c.id = o.customer_id JOIN nation cn ON cn.id = c.nation_id
WHERE sn.name IN ('FRANCE', 'GERMANY') AND cn.name IN ('FRANCE', 'GERMANY') AND sn.id <> cn.id
  AND l.ship_date BETWEEN DATE '1995-01-01' AND DATE '1996-12-31'
GROUP BY sn.name, cn.name, shipped ORDER BY 1, 2, 3;

SELECT EXTRACT(YEAR FROM o.date) AS ordered,
       CAST(sum(CASE WHEN sn.name = 'BRAZIL' THEN l.price * (1 - l.discount) ELSE 0 END) AS DOUBLE PRECISION)
           / CAST(sum(l.price * (1 - l.discount)) AS DOUBLE PRECISION)
FROM line_item l JOIN "ORDER" o ON o.id = l.order_id JOIN customer c ON c.id = o.customer_id
     JOIN nation cn ON cn.id = c.nation_id JOIN region r ON r.id = cn.region_id
     JOIN supplier s ON s.id = l.supplier_id JOIN nation sn ON sn.id = s.nation_id
WHERE l.part_id IN (SELECT id FROM part WHERE type = 'ECONOMY ANODIZED STEEL') AND r.name = 'AMERICA'
  AND o.date BETWEEN DATE '1995-01-01' AND DATE '1996-12-31'
GROUP BY ordered ORDER BY ordered;

SELECT n.name, EXTRACT(YEAR FROM o.date) AS ordered, sum(l.price * (1 - l.discount) - ps.cost * l.quantity)
FROM part p JOIN part_supplier ps ON ps.part_id = p.id
     JOIN line_item l ON l.part_id = ps.part_id AND l.supplier_id = ps.supplier_id
     JOIN "ORDER" o ON o.id = l.order_id JOIN supplier s ON s.id = ps.supplier_id JOIN nation n ON n.id = s.nation_id
WHERE p.name LIKE '%green%' GROUP BY n.name, ordered ORDER BY n.name, ordered DESC;

SELECT c.id, c.name, sum(l.price * (1 - l.discount)) AS revenue, c.balance, n.name, c.address, c.phone, c.comment
FROM "ORDER" o JOIN line_item l ON l.order_id = o.id JOIN customer c ON c.id = o.customer_id JOIN nation n ON n.id = c.nation_id
WHERE o.date >= DATE '1993-10-01' AND o.date < DATE '1994-01-01' AND l.return_flag = 'R'
GROUP BY c.id, c.name, c.balance, n.name, c.address, c.phone, c.comment ORDER BY revenue DESC LIMIT 20;

SELECT ps.part_id, sum(ps.cost * ps.available) AS worth
FROM nation n JOIN supplier s ON s.nation_id = n.id JOIN part_supplier ps ON ps.supplier_id = s.id
WHERE n.name = 'GERMANY' GROUP BY ps.part_id
HAVING sum(ps.cost * ps.available) > (
    SELECT sum(x.cost * x.available) * 0.0001
    FROM nation xn JOIN supplier xs ON xs.nation_id = xn.id JOIN part_supplier x ON x.supplier_id = xs.id
    WHERE xn.name = 'GERMANY')
ORDER BY worth DESC;

SELECT l.mode, sum(CASE WHEN o.priority IN ('1-URGENT', '2-HIGH') THEN 1 ELSE 0 END),
       sum(CASE WHEN o.priority IN ('1-URGENT', '2-HIGH') THEN 0 ELSE 1 END)
FROM line_item l JOIN "ORDER" o ON o.id = l.order_id
WHERE l.mode IN ('MAIL', 'SHIP') AND l.commit_date < l.receipt_date AND l.ship_date < l.commit_date
  AND l.receipt_date >= DATE '1994-01-01' AND l.receipt_date < DATE '1995-01-01'
GROUP BY l.mode ORDER BY l.mode;

SELECT placed, count(*) AS customers FROM (
    SELECT count(o.id) AS placed
    FROM customer c LEFT JOIN "ORDER" o ON o.customer_id = c.id AND o.comment NOT LIKE '%special%requests%'
    GROUP BY c.id) counts
GROUP BY placed ORDER BY customers DESC, placed DESC;

SELECT 100 * CAST(sum(CASE WHEN p.type LIKE 'PROMO%' THEN l.price * (1 - l.discount) ELSE 0 END) AS DOUBLE PRECISION)
           / CAST(sum(l.price * (1 - l.discount)) AS DOUBLE PRECISION)
FROM line_item l JOIN part p ON p.id = l.part_id WHERE l.ship_date >= DATE '1995-09-01' AND l.ship_date < DATE '1995-10-01';

SELECT s.id, s.name, s.address, s.phone, best.revenue FROM (
    SELECT supplier_id, sum(price * (1 - discount)) AS revenue, rank() OVER (ORDER BY sum(price * (1 - discount)) DESC) AS place
    FROM line_item WHERE ship_date >= DATE '1996-01-01' AND ship_date < DATE '1996-04-01' GROUP BY supplier_id) best
LEFT JOIN supplier s ON s.id = best.supplier_id WHERE best.place = 1 ORDER BY s.id;

SELECT p.brand, p.type, p.size, count(DISTINCT ps.supplier_id) AS suppliers
FROM part p JOIN part_supplier ps ON ps.part_id = p.id
WHERE p.brand <> 'Brand#45' AND p.type NOT LIKE 'MEDIUM POLISHED%' AND p.size IN (49, 14, 23, 45, 19, 3, 36, 9)
  AND ps.supplier_id NOT IN (SELECT id FROM supplier WHERE comment LIKE '%Customer%Complaints%')
GROUP BY p.brand, p.type, p.size ORDER BY suppliers DESC, p.brand, p.type, p.size;

SELECT CAST(coalesce(sum(l.price), 0) AS DOUBLE PRECISION) / 7 FROM line_item l
WHERE l.part_id IN (SELECT id FROM part WHERE brand = 'Brand#23' AND container = 'MED BOX')
  AND l.quantity < (SELECT 0.2 * avg(x.quantity) FROM line_item x WHERE x.part_id = l.part_id);

SELECT c.name, c.id, o.id, o.date, o.total, large.quantity
FROM (SELECT order_id, sum(quantity) AS quantity FROM line_item GROUP BY order_id HAVING sum(quantity) > 300) large
     LEFT JOIN "ORDER" o ON o.id = large.order_id LEFT JOIN customer c ON c.id = o.customer_id
ORDER BY o.total DESC, o.date LIMIT 100;

SELECT sum(l.price * (1 - l.discount)) FROM line_item l JOIN part p ON p.id = l.part_id
WHERE l.part_id IN (SELECT id FROM part WHERE brand IN ('Brand#12', 'Brand#23', 'Brand#34') AND size BETWEEN 1 AND 15)
  AND l.mode IN ('AIR', 'AIR REG') AND l.instruction = 'DELIVER IN PERSON'
  AND (p.brand = 'Brand#12' AND p.container IN ('SM CASE', 'SM BOX', 'SM PACK', 'SM PKG') AND l.quantity BETWEEN 1 AND 11 AND p.size <= 5
    OR p.brand = 'Brand#23' AND p.container IN ('MED BAG', 'MED BOX', 'MED PKG', 'MED PACK') AND l.quantity BETWEEN 10 AND 20 AND p.size <= 10
    OR p.brand = 'Brand#34' AND p.container IN ('LG CASE', 'LG BOX', 'LG PACK', 'LG PKG') AND l.quantity BETWEEN 20 AND 30);

SELECT s.name, s.address FROM supplier s JOIN nation n ON n.id = s.nation_id
WHERE n.name = 'CANADA' AND s.id IN (
    SELECT ps.supplier_id FROM part_supplier ps
    WHERE ps.part_id IN (SELECT id FROM part WHERE name LIKE 'forest%') AND ps.available > (
        SELECT 0.5 * sum(l.quantity) FROM line_item l
        WHERE l.part_id = ps.part_id AND l.supplier_id = ps.supplier_id
          AND l.ship_date >= DATE '1994-01-01' AND l.ship_date < DATE '1995-01-01'))
ORDER BY s.name;

SELECT s.name, count(*) AS waiting
FROM nation n JOIN supplier s ON s.nation_id = n.id JOIN line_item l ON l.supplier_id = s.id JOIN "ORDER" o ON o.id = l.order_id
WHERE n.name = 'SAUDI ARABIA' AND o.status = 'F' AND l.receipt_date > l.commit_date
  AND EXISTS (SELECT 1 FROM line_item x WHERE x.order_id = l.order_id AND x.supplier_id <> l.supplier_id)
  AND NOT EXISTS (SELECT 1 FROM line_item x WHERE x.order_id = l.order_id AND x.supplier_id <> l.supplier_id AND x.receipt_date > x.commit_date)
GROUP BY s.name ORDER BY waiting DESC, s.name LIMIT 100;

SELECT substring(c.phone, 1, 2) AS code, count(*), sum(c.balance) FROM customer c
WHERE substring(c.phone, 1, 2) IN ('13', '31', '23', '29', '30', '18', '17')
  AND c.balance > (SELECT avg(balance) FROM customer WHERE balance > 0 AND substring(phone, 1, 2) IN ('13', '31', '23', '29', '30', '18', '17'))
  AND NOT EXISTS (SELECT 1 FROM "ORDER" o WHERE o.customer_id = c.id)
GROUP BY code ORDER BY code;
