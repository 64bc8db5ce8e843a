;;; What a user would do in Emacs.  It reports to ~/report.  -*- lexical-binding: t -*-

(defun wait-for (condition)
  "Take the server's messages until CONDITION gives true."
  (let ((deadline (+ (float-time) 60)))
    (while (not (funcall condition))
      (when (> (float-time) deadline) (error "Waited in vain"))
      (sit-for 0.05))))

(setq make-backup-files nil
      eglot-confirm-server-initiated-edits nil
      eglot-send-changes-idle-time 0)

(find-file "configure.ac")
;; With no keyboard, there are neither commands nor idle times to start these.
(run-hooks 'post-command-hook)
(wait-for #'eglot-current-server)
(flymake-start)
(wait-for #'flymake-diagnostics)

(let* ((finding (car (flymake-diagnostics)))
       (start (flymake-diagnostic-beg finding))
       (report (format "finding on line %d\n" (line-number-at-pos start)))
       (last-nonmenu-event ?a) ; As after a key, and not a click.
       ;; This takes the action that Eglot offers as the default.
       (completing-read-function (lambda (&rest arguments) (nth 6 arguments))))
  (goto-char start)
  (call-interactively #'eglot-code-actions)
  (save-buffer)
  (wait-for (lambda () (null (flymake-diagnostics))))

  (goto-char (point-min))
  (search-forward "APP_G")
  (xref-find-definitions "APP_GREET")
  (write-region (format "%sdefinition at %s:%d\n" report buffer-file-name (line-number-at-pos))
                nil "~/report"))
