/**
 * Sorts tables, and shows a mark's values at once and under a finger, which a browser's own tips do not. The page is
 * whole without it. It holds no text of the page, so that the security policy can allow it by its hash alone.
 */
export const script = `
for (const table of document.querySelectorAll('.exhibit table')) {
	const body = table.tBodies[0];
	const rows = [...body.rows];
	const headings = [...table.querySelectorAll('th[data-ranks]')];
	for (const heading of headings) {
		const button = document.createElement('button');
		button.append(...heading.childNodes);
		heading.append(button);
		const turns = heading.classList.contains('t') ? ['ascending', 'descending'] : ['descending', 'ascending'];
		button.addEventListener('click', () => {
			const direction = turns[turns.indexOf(heading.getAttribute('aria-sort')) + 1];
			for (const each of headings) each.removeAttribute('aria-sort');
			const order = [...rows.keys()];
			if (direction) {
				heading.setAttribute('aria-sort', direction);
				const ranks = heading.dataset.ranks.split(',');
				const sign = direction === 'ascending' ? 1 : -1;
				order.sort((a, b) => (ranks[a] === '') - (ranks[b] === '') || sign * (ranks[a] - ranks[b]));
			}
			body.replaceChildren();
			body.append(...order.map(at => rows[at]));
		});
	}
}
const tip = Object.assign(document.createElement('div'), {className: 'tip', hidden: true});
document.querySelector('main').append(tip);
function tipOf(target) {
	for (let mark = target; mark.ownerSVGElement; mark = mark.parentNode) {
		const title = mark.querySelector(':scope > title');
		if (title) mark.dataset.tip = title.textContent;
		title?.remove();
		if (mark.dataset.tip) return mark.dataset.tip;
	}
	return '';
}
function point({target, clientX, clientY}) {
	tip.textContent = tipOf(target);
	tip.hidden = !tip.textContent;
	if (tip.hidden) return;
	const left = Math.min(clientX - tip.offsetWidth / 2, document.documentElement.clientWidth - tip.offsetWidth - 4);
	const top = clientY - tip.offsetHeight - 14;
	tip.style.transform = 'translate(' + Math.max(4, left) + 'px,' + (top < 0 ? clientY + 22 : top) + 'px)';
}
addEventListener('pointermove', point);
addEventListener('pointerdown', point);
addEventListener('scroll', () => { tip.hidden = true; });
addEventListener('keydown', () => { tip.hidden = true; });
`;
