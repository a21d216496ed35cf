-- Everything here is made up. The rows come from arithmetic on their numbers, so they never change.
create table operator (id integer primary key, name text, shift text, hire_date text);
insert into operator values
    (1, 'Alder', 'day', '1976-04-12'), (2, 'Birch', 'day', '1979-09-03'), (3, 'Cedar', 'night', '1981-01-19'),
    (4, 'Hazel', 'day', '1982-06-07'), (5, 'Linden', 'night', '1983-02-14'), (6, 'Maple', 'night', '1983-10-24'),
    (7, 'Rowan', 'day', '1984-03-05'), (8, 'Willow', 'night', '1984-08-20');

create table machine (id integer primary key, name text, type text, operator_id integer references operator (id));
insert into machine values
    (1, 'L1', 'lathe', 1), (2, 'L2', 'lathe', 3), (3, 'L3', 'lathe', 7), (4, 'M1', 'mill', 2),
    (5, 'M2', 'mill', 5), (6, 'G1', 'grinder', 4), (7, 'G2', 'grinder', 6), (8, 'P1', 'press', 1),
    (9, 'P2', 'press', 3), (10, 'D1', 'drill', 2);

create table axle (
    id integer primary key, name text, material text, length_mm integer, weight_kg real, price real
);
with recursive numbers (n) as (select 1 union all select n + 1 from numbers where n < 24)
insert into axle
select n, 'A' || (100 + n), case n % 3 when 0 then 'aluminium' when 1 then 'steel' else 'titanium' end,
    900 + n * 37 % 24 * 40, 12 + n * 7 % 24 * 1.5, 80 + n * 11 % 24 * 12.5
from numbers;

create table "order" (
    id integer primary key,
    axle_id integer references axle (id),
    machine_id integer references machine (id),
    quantity integer,
    priority text,
    status text,
    start_date text,
    finish_date text
);
with recursive numbers (n) as (select 1 union all select n + 1 from numbers where n < 240)
insert into "order"
select 1000 + n, 1 + n * n * n % 97 % 23, 1 + n * n % 89 % 10, 10 + n * 53 % 19 * 5,
    case when n % 7 = 0 then 'urgent' else 'normal' end,
    case when n <= 200 then 'finished' when n <= 225 then 'running' else 'waiting' end,
    case when n <= 225 then date('1985-01-01', '+' || n || ' days') end,
    case when n <= 200 then date('1985-01-01', '+' || (n + 3 + n * 5 % 17) || ' days') end
from numbers;
