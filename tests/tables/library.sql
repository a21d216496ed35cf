create table Author (AuthorId integer primary key, FirstName text, LastName text, Country text, Gender text, dob text);
insert into Author values
    (1, 'Ada', 'Quill', 'France', 'F', '1950-03-01'), (2, 'Ben', 'Verso', 'Spain', 'M', '1975-11-20'),
    (3, 'Cléo', 'Folio', 'France', 'F', '1988-07-04'), (4, 'Dan', 'O''Serif', 'Peru', 'M', '1962-01-15');
create table book (
    book_id integer primary key, title text, author_id integer references Author, genre text, pages integer,
    price real, pub_year integer, is_illustrated text, weight_g integer
);
insert into book values
    (1, 'Salt Roads', 1, 'travel', 320, 18.5, 2001, 'yes', 400), (2, 'Night Ferry', 1, 'crime', 210, 9.0, 2005, 'no', 250),
    (3, 'Glass Hills', 2, 'crime', 540, 24.0, 2010, 'no', 1200), (4, 'Low Tide', 3, 'poetry', 64, 12.0, 2020, 'yes', 90),
    (5, 'Red Tide', 3, 'crime', 540, null, 2021, 'no', 700), (6, 'Far North', 1, 'travel', 150, 30.0, 2020, 'yes', 300);
create table member (id integer primary key, name text, city text, age integer, mentor_id integer references member);
insert into member values
    (1, 'Ash', 'Lyon', 61, null), (2, 'Bay', 'Lyon', 19, 1), (3, 'Elm', 'Porto', 34, 1), (4, 'Fir', 'Malmö', 45, 3),
    (5, 'Oak', 'Porto', 27, 3);
-- Its keys are not declared, so they have to be inferred.
create table loan (id integer primary key, member_id integer, book_id integer, loan_date text, fine real);
insert into loan values
    (1, 1, 1, '2023-01-10', 0), (2, 1, 3, '2023-03-05', 2.5), (3, 2, 3, '2023-03-28', 0), (4, 3, 3, '2024-02-01', 4),
    (5, 3, 4, '2024-03-15', 1), (6, 1, 2, '2024-06-30', 0), (7, 4, 1, '2024-07-01', 0.5);
