-- Every engine takes this script as it stands, but for the keys, which Trino has none of.
create table teams (id integer primary key, name varchar(20), city varchar(20));
create table tasks (
    id integer primary key, title varchar(20), team_id integer references teams (id),
    status varchar(20), hours integer, due date
);
create table grants (id integer primary key, team_id integer references teams (id), amount decimal(8, 2));
create table sales (
    id integer primary key, region varchar(20), product varchar(20), sold date,
    units integer, price double precision, paid boolean
);
create table calls (id integer primary key, caller varchar(20), made varchar(30), clock varchar(10), answered timestamp);
create table people (id integer primary key, name varchar(20), boss_id integer references people (id), born date, joined integer);
create table shelves (aisle integer, bay integer, label varchar(20), primary key (aisle, bay));
create table crates (
    id integer primary key, aisle integer, bay integer, weight integer,
    foreign key (aisle, bay) references shelves (aisle, bay)
);
create table tips (team_id integer references teams (id), amount integer);
insert into teams values (1, 'Otters', 'Oslo'), (2, 'Herons', 'Oslo'), (3, 'Voles', 'Bergen'), (4, 'Émus', null);
insert into tasks values
    (1, 'dig', 1, 'open', 7, date '2024-01-10'), (2, 'Paint', 1, 'open', 2, date '2024-02-01'),
    (3, 'éclair', 1, 'done', 4, date '2024-03-15'), (4, 'Fix 100%', 2, null, null, null),
    (5, 'sweep', null, 'done', 1, date '2023-03-02'), (6, 'mow', 4, 'done', 7, date '2024-03-16');
insert into grants values (1, 1, 100), (2, 1, 100), (3, 2, 50.5), (4, 3, 20);
insert into sales values
    (1, 'North', 'tea', date '2023-11-05', 10, 2, true), (2, 'South', 'tea', date '2023-12-30', 20, 2, true),
    (3, 'North', 'jam', date '2023-12-31', 20, 3, false), (4, 'North', 'tea', date '2024-01-01', 30, 2.5, true),
    (5, 'South', 'jam', date '2024-01-20', 30, 3, true), (6, 'South', 'bun', date '2024-03-03', 40, 0.3, true),
    (7, 'North', 'bun', date '2024-04-04', 50, 0, false);
insert into calls values
    (1, 'Alder', '2024-05-02 09:00:00+09:00', '9:05 AM', timestamp '2024-05-02 09:30:00'),
    (2, 'Birch', '2024-05-02 03:00:00+00:00', '12:10 AM', timestamp '2024-05-02 23:59:59'),
    (3, 'Cedar', '2024-05-01 22:30:00-07:00', '1:45 PM', timestamp '2024-05-03 06:00:00');
insert into people values
    (1, 'Ada', null, date '1980-06-15', 1999), (2, 'Bo', 1, date '1990-06-16', 2004), (3, 'Cy', 1, date '2000-01-01', 2009);
insert into shelves values (1, 1, 'low'), (1, 2, 'high'), (2, 1, 'far');
insert into crates values (1, 1, 1, 5), (2, 1, 2, 7), (3, 2, 1, 11), (4, 1, 1, 13);
insert into tips values (1, 5), (1, 5), (2, 1);
