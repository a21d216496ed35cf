create table composer (
    name text primary key,
    birthday text,
    birthplace text,
    death_date text,
    death_place text,
    country text,
    father text references composer (name)
);
insert into composer values
    ('Johann Sebastian Bach', '1685-03-21', 'Eisenach', '1750-07-28', 'Leipzig', 'Germany', null),
    ('George Frideric Handel', '1685-02-23', 'Halle', '1759-04-14', 'London', 'Germany', null),
    ('Joseph Haydn', '1732-03-31', 'Rohrau', '1809-05-31', 'Vienna', 'Austria', null),
    ('Leopold Mozart', '1719-11-14', 'Augsburg', '1787-05-28', 'Salzburg', 'Germany', null),
    ('Wolfgang Amadeus Mozart', '1756-01-27', 'Salzburg', '1791-12-05', 'Vienna', 'Austria', 'Leopold Mozart'),
    -- The day of his baptism: that of his birth is not recorded.
    ('Ludwig van Beethoven', '1770-12-17', 'Bonn', '1827-03-26', 'Vienna', 'Germany', null),
    ('Hector Berlioz', '1803-12-11', 'La Côte-Saint-André', '1869-03-08', 'Paris', 'France', null),
    ('Frédéric Chopin', '1810-03-01', 'Żelazowa Wola', '1849-10-17', 'Paris', 'Poland', null),
    ('Giuseppe Verdi', '1813-10-10', 'Le Roncole', '1901-01-27', 'Milan', 'Italy', null),
    ('Pyotr Ilyich Tchaikovsky', '1840-05-07', 'Votkinsk', '1893-11-06', 'Saint Petersburg', 'Russia', null);

-- The concept hierarchy runs from medium through genre to form.
create table work (
    title text primary key,
    composer text references composer (name),
    medium text,
    genre text,
    form text,
    year_composed integer,
    place_composed text,
    premiere_year integer,
    premiere_city text
);
insert into work values
    ('Mass in B minor', 'Johann Sebastian Bach', 'vocal', 'choral', 'mass', 1749, 'Leipzig', 1859, 'Leipzig'),
    ('The Well-Tempered Clavier', 'Johann Sebastian Bach', 'instrumental', 'keyboard', 'prelude and fugue', 1722, 'Köthen', null, null),
    ('Messiah', 'George Frideric Handel', 'vocal', 'choral', 'oratorio', 1741, 'London', 1742, 'Dublin'),
    ('Giulio Cesare', 'George Frideric Handel', 'vocal', 'stage', 'opera', 1724, 'London', 1724, 'London'),
    ('Surprise Symphony', 'Joseph Haydn', 'instrumental', 'orchestral', 'symphony', 1791, 'London', 1792, 'London'),
    ('The Creation', 'Joseph Haydn', 'vocal', 'choral', 'oratorio', 1798, 'Vienna', 1798, 'Vienna'),
    ('Don Giovanni', 'Wolfgang Amadeus Mozart', 'vocal', 'stage', 'opera', 1787, 'Vienna', 1787, 'Prague'),
    ('Symphony No. 40 in G minor', 'Wolfgang Amadeus Mozart', 'instrumental', 'orchestral', 'symphony', 1788, 'Vienna', null, null),
    ('Fifth Symphony', 'Ludwig van Beethoven', 'instrumental', 'orchestral', 'symphony', 1808, 'Vienna', 1808, 'Vienna'),
    ('Pathétique Sonata', 'Ludwig van Beethoven', 'instrumental', 'keyboard', 'sonata', 1798, 'Vienna', null, null),
    ('Moonlight Sonata', 'Ludwig van Beethoven', 'instrumental', 'keyboard', 'sonata', 1801, 'Vienna', null, null),
    ('Appassionata Sonata', 'Ludwig van Beethoven', 'instrumental', 'keyboard', 'sonata', 1805, 'Vienna', null, null),
    ('Emperor Concerto', 'Ludwig van Beethoven', 'instrumental', 'orchestral', 'concerto', 1809, 'Vienna', 1811, 'Leipzig'),
    ('Symphonie Fantastique', 'Hector Berlioz', 'instrumental', 'orchestral', 'symphony', 1830, 'Paris', 1830, 'Paris'),
    ('Polonaise in A flat', 'Frédéric Chopin', 'instrumental', 'keyboard', 'polonaise', 1842, 'Nohant', null, null),
    ('Grande Valse Brillante', 'Frédéric Chopin', 'instrumental', 'keyboard', 'waltz', 1833, 'Paris', null, null),
    ('La Traviata', 'Giuseppe Verdi', 'vocal', 'stage', 'opera', 1853, 'Sant''Agata', 1853, 'Venice'),
    ('Aida', 'Giuseppe Verdi', 'vocal', 'stage', 'opera', 1871, 'Sant''Agata', 1871, 'Cairo'),
    ('Otello', 'Giuseppe Verdi', 'vocal', 'stage', 'opera', 1886, 'Sant''Agata', 1887, 'Milan'),
    ('Falstaff', 'Giuseppe Verdi', 'vocal', 'stage', 'opera', 1892, 'Sant''Agata', 1893, 'Milan'),
    ('Romeo and Juliet', 'Pyotr Ilyich Tchaikovsky', 'instrumental', 'orchestral', 'overture', 1869, 'Moscow', 1870, 'Moscow'),
    ('The Nutcracker', 'Pyotr Ilyich Tchaikovsky', 'instrumental', 'stage', 'ballet', 1892, 'Maidanovo', 1892, 'Saint Petersburg');
