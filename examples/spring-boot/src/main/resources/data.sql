insert into author (id, name) values (1, 'Jane Austen'), (2, 'Mary Shelley'), (3, 'bell hooks');

insert into book (id, title, price, stock, author_id) values
    (1, 'Emma', 9.50, 4, 1),
    (2, 'Persuasion', 7.25, 0, 1),
    (3, 'Frankenstein', 12.00, 2, 2),
    (4, 'Beowulf', 15.00, 1, null),
    (5, 'All About Love', 18.90, 7, 3),
    (6, 'Mansfield Park', 11.00, 3, 1);
