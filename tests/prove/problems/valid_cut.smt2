; A doubly-linked run can be cut anywhere, and its second part read from the far end.
(set-logic SHIDLIA)
(declare-sort Ref 0)
(declare-datatypes ((Node 0)) (((node (next Ref) (prev Ref)))))
(declare-heap (Ref Node))
(define-fun-rec run ((first Ref) (before Ref) (last Ref) (after Ref) (n Int)) Bool
  (or (and (= n 0) (= first after) (= before last) (_ emp Ref Node))
      (exists ((second Ref)) (sep (pto first (node second before)) (run second first last after (- n 1))))))
(define-fun-rec back ((first Ref) (before Ref) (last Ref) (after Ref) (n Int)) Bool
  (or (and (= n 0) (= first after) (= before last) (_ emp Ref Node))
      (exists ((other Ref)) (sep (pto last (node after other)) (back first before other last (- n 1))))))
(declare-const a Ref)
(declare-const z Ref)
(assert (run a (as nil Ref) z (as nil Ref) 500))
(assert (not (exists ((m Ref) (n Ref))
  (sep (run a (as nil Ref) m n 120) (back n m z (as nil Ref) 380)))))
(check-sat)
