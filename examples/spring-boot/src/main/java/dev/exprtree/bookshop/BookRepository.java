package dev.exprtree.bookshop;

import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.JpaSpecificationExecutor;

interface BookRepository extends JpaRepository<Book, Long>, JpaSpecificationExecutor<Book> {}
